"""Stacks of rotations in NumPy. Floats settle what a bound on their error lets them."""
