"""This package holds the geometry that the solvers and `verify` share, on exact numbers.

It says what a rotation, a set of axes and a word are. A word is a product of turns about the axes,
and its shape is the sequence of those axes. Read the modules in this order.

The objects:

- `vectors` has vectors, matrices and quaternions as tuples.
- `target` has the rotation to be reached, and `read_target` adds how the user wrote it.
- `axes` has a pair of axes, with the angle δ between them and a frame for each.
- `shape` and `word` have the words about a pair, and `runs` lists a word that is too long to hold.

The formulas for two axes:

- `number_kinds` is the arithmetic against which the solver is written.
- `euler_view` gives a target's Euler angles between the two end axes of a shape.
- `triangle` derives the angles of a word from one spherical triangle.

The formulas for a word whose time is stationary:

- `polygon` lays such a word round Lagrange's multiplier, and `wedges` has the triangles there.
- `closure` has the equations under which the polygon closes, and `multiplier` its corners.

The formulas for three axes or more:

- `many_axes` has the angles among the axes.
- `chain` solves one fixed shape by a fan of spherical triangles.
- `joints` has the limits that an angle of a chain may be given.
- `walks` finds the few shapes of each length that are worth trying.
- `reach` says how near those shapes come to a target, and with which angles.
"""
