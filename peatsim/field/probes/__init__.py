"""Probe surveys: a row for each point."""
