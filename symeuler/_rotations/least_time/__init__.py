"""This package finds the word with the least total time, about two axes.

At a minimum with no angle 0, a word is a closed polygon round Lagrange's multiplier, as
`geometry.polygon` explains. That leaves finitely many candidates for each shape, whether the goal
is a rotation or a change of state, and whether the turns go one way or both. Read in this order:

- `multipliers` solves the equations under which a polygon closes.
- `corner_forms` writes a polygon's arcs in names, and `polygon_word` makes pulses of their sums.
- `candidates` makes a word from each root.
- `singular` lists the words whose multiplier lies along an axis, which need no equation.
- `time_bounds` bounds a word's time from below, by intervals alone.
- `race` mends the sign in SU(2), and compares times exactly.
- `quickest` runs the search. It is the entry point, and works an example.
"""
