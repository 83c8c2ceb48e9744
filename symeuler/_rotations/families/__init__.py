"""Counts and words for a family: a target and axes that depend on parameters.

Start with `family`, which says what a family is, and `timed_turns`, which holds a word as formulas.

The command `sweep` follows the count as parameters run over their ranges:

1. `breakpoints` finds the values of one parameter at which the count can change, and
   `breakpoint_forms` finds short forms for them.
   `chain_breakpoints` does the first for a fixed chain of more than two axes.
2. `stretches` joins the intervals between them into the pieces of the answer.
3. `stretch_words` gives each piece its word, and `stretch_forms` gives an angle one formula that
   holds all along a piece.
4. `sweeping` is the way in to those three. With `open_ends`, it cuts a range that lacks an end down
   to one that has both. `margin_formula` says how far inside its reach a shape is.
5. `regions` divides a rectangle of two parameters by count.

The command `formulas` leaves the parameters free, under assumptions:

1. `count_terms` finds which end axes matter, and `count_formula` gives the count as one formula.
2. `family_conditions` writes where a word exists.
3. `word_formulas` gives a word about two axes, for any family or the general matrix.
4. `chain_formulas` does the same for a chain of more axes.
5. `count_conditions` writes where exactly so many factors are needed, here and for `regions`.
   `count_sets` adds a count that is a name, and the most that any rotation needs.

Both commands have their angles written by `pair.derivation`, as `factor` does.

For `series`, `nearby_words` runs the solvers on one side of a point, and `word_series` expands the
word. For `shares`, `share_law` gives the shares in the parameters of the axes. `axes_angle` has the
acute angle between such axes.

Throughout, X is the target, δ is the angle between the axes, and s is the length of a word. θ is
the angle from u, the word's leftmost axis, to the image Xv of its rightmost axis v.
"""
