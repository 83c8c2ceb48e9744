"""Stacks of rotations in NumPy. Floats settle what a bound on their error lets them.

Read the modules in this order.

- `stack` turns the rows of a stack into unit quaternions.
- `float_angles` has the Euler angles of those, and the corners of spherical triangles.
- `float_words` says what a solver in floats must do. `float_pairs` is the one for two axes, and
  `float_chains` the one for a fixed shape.
- `error_bound` decides which rows floats can settle, and derives the bound.
- `stack_solving` puts these together, and hands the other rows to the exact solver.
- `float_placing` finds the word of a shape that is nearest to given angles, and within limits.
  `paths` does so for each row in turn, and `stack_placing` for a whole stack.
"""
