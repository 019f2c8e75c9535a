"""What a formula or a result means: which variable is which cell, and which grid a model is."""
