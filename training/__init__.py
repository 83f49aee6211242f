"""Everything that rebuilds the bundled weights. Needs the `train` extra."""
