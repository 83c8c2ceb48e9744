"""The command `factor_array`."""
