"""Figures. Floats are used here, and only to place ink."""
