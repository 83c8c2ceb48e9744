"""This package reduces a user's statement to the signs of real terms, which `cells` finds.

Begin at `strategy`, which tries algebra, and then each of these in turn:

- `earlier_lemmas` applies the user's steps and lemmas, wherever their terms match;
- `counts` reads each MIN as a whole unknown that obeys some laws;
- `induction` proves a step from the cases before it, and `all_terms` uses that to give a sum or a
  sequence its range or its closed form; `side_claims` keeps each of them as a claim of its own;
- `real_angles` leaves ρ, the indices and the terms of sequences for real variables, and
  `relaxation` asks what is left.
"""
