"""Many strata at once: totals, a ranking, and where to rewet first."""
