"""What scenarios and methods are both made of: inputs, sources, land uses and arrays."""
