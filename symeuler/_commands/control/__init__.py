"""The command `control`."""
