"""A user's work outlasts a reload, in the server's memory. Pages use it through ``ui.memory``."""
