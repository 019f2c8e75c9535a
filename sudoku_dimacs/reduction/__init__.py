"""The bridge: a puzzle becomes a formula, and a model becomes a grid."""
