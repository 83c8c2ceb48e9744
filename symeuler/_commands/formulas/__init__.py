"""The command `formulas`."""
