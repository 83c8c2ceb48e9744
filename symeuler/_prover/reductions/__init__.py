"""This package reduces a statement to the signs of real terms."""
