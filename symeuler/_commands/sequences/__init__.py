"""The command `sequences`."""
