"""Two visits to one site."""
