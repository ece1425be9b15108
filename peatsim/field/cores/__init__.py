"""Sheets of cores: a row for each layer."""
