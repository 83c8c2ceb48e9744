"""Checks a stored `factor` result from its JSON alone. It never imports the solver."""
