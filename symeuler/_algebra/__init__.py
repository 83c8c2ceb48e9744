"""This package does algebra on the exact numbers of `_trusted.exact`, and knows no rotations.

It is best read in this order:

- `forms` finds short forms of a number, and writes a number as a tree or as text.
- `roots` finds the exact roots of polynomial and periodic equations in one unknown.
- `domains` finds which signs a formula can have where its parameters meet some assumptions.
- `series` expands a formula in fractional powers, on one side of a point.
"""
