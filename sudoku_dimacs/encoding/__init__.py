"""A puzzle becomes clauses: the numbering, the families of clauses, and the file."""
