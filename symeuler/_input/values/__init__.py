"""This package reads a tree as a target, as axes or as a state.

`sources` is the way in. It holds what the user passed, and has each of these read it:

1. `targets` reads products, powers and transposes of rotations.
2. `named_rotations` reads a gate, a turn or exp(K·t), by the table in `_trusted.syntax.gates`.
3. `letters` holds the factors of a target, and cancels them before they are multiplied.
4. `arithmetic` adds and multiplies matrices that are given by their entries.
5. `matrix_targets` decides whether such a matrix is a rotation.
6. `measured` finds the exact rotation nearest to one that was given in decimals.

The other modules read the rest of a question: `axis_reading` the axes, `generators` an axis that is
given by a matrix, `states` a qubit's state, `family_reading` parameters and their ranges, and
`assuming` what is assumed of those. `range_reading` reads a bound, limits and near angles. For a
series, `side_reading` reads the point and its side, and `expression_reading` a number that may hold
the paper's own.
"""
