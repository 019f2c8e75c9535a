"""Work out what the variables of a formula or a result mean, whoever has written it."""
