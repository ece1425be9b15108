"""Records of the water table, read by hand or by a logger."""
