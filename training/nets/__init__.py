"""Networks, one module per job, and the blocks that they share."""
