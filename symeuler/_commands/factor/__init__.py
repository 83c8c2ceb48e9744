"""The command `factor`."""
