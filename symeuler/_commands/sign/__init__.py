"""The command `sign`."""
