"""This package is the command `prove`, which has the kernel check the paper's claims.

- `prove` has the function and its results. The claims and their lemmas are in `proofs/`.
- `prove_view` gives the results as JSON and as a table.
- `proof_view` sets one claim with its proof, step by step.
- `prove_options` is the command line.
"""
