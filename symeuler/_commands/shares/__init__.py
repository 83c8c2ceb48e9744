"""The command `shares`."""
