"""Counts and words for a family: a target and axes that depend on parameters.

Start with `family`, which says what a family is, and `timed_turns`, which holds a word as formulas.

The command `sweep` follows the count as parameters run over their ranges:

1. `breakpoints` finds the values of one parameter at which the count can change, and
   `breakpoint_forms` finds short forms for them.
2. `stretches` joins the intervals between them into the pieces of the answer.
3. `stretch_forms` gives an angle one formula that holds all along a piece.
4. `sweeping` is the way in to those three, and cuts an infinite range down to a finite one.
5. `regions` divides a rectangle of two parameters by count.

The command `formulas` leaves the parameters free, under assumptions:

1. `count_terms` finds which end axes matter, and `count_formula` gives the count as one formula.
2. `family_conditions` writes where a word exists.
3. `word_formulas` gives a word about two axes, for any family or the general matrix.
4. `chain_formulas` does the same for a chain of more axes.

Both commands have their angles written by `pair.derivation`, as `factor` does.

Throughout, X is the target, δ is the angle between the axes, and s is the length of a word. θ is
the angle from u, the word's leftmost axis, to the image Xv of its rightmost axis v.
"""
