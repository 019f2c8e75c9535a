"""`compare`: measure the work of solvers on encodings."""
