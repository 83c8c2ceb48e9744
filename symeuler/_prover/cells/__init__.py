"""This package finds the sign of a real term on a cell, by one recursive procedure.

A cell is a set of hypotheses on real variables, most of which bound a variable by terms in the
others. Each move reduces the sign of a term to the signs of others, on the same cell or on a
simpler one. Each sign that is found becomes a claim of its own, and is never sought twice.

Begin at `sign_search`, which tries the moves of the `repertoire`, the cheapest first. `moves` says
what a move is, and `narrowing` which hypotheses go into a claim. The moves are:

- `plain_cases`: evaluate a number, simplify and factor a term, or cite a lemma;
- `expansions`: write a polynomial in powers of its distances from its bounds;
- `cuts`: split the cell, at a place that `sign_changes` proposes;
- `orderings`: sort the variables, or take their signs;
- `homogeneous`: use a constraint to give all terms one degree;
- `subdivision`: use interval arithmetic on a box;
- `slopes`: use the mean value theorem, and `concavity`: use it three times;
- `two_sides`: square both sides, or take another function of both;
- `substitutions`: change a variable.
"""
