"""This package is the command `sequences`, which lists the paper's z_k and f_k, with k̄ and β.

- `sequences` has the function and its result. The terms come from `_rotations.paper.listed_terms`.
- `sequences_view` gives them as JSON and as a document.
- `sequences_options` is the command line.
"""
