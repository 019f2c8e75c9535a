"""`grade`: run somebody's encoder, decoder and solver, and mark them. Start at `submission`."""
