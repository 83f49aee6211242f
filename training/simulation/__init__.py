"""Makes a sensor's input, and its truth, from aerial pictures."""
