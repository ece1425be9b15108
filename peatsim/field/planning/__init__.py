"""Before the field trip."""
