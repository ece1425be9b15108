"""A workshop's room: groups hand in and guess, and a facilitator sees the result."""
