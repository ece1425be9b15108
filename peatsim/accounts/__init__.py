"""Gases, credits and money: per hectare, on the member axis, for one site and for many."""
