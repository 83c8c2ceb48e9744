"""`check` proves or refutes a statement of the user's own.

`check` has the function and its results. `judgement` lets the prover search, and has the trusted
judge rule on what it finds. `check_view` and `domain_view` write the result, with `lemma_view`
for a proved statement and `remainder` for what is left of an undecided one. `check_options` is the
command line. `keywords` reads the options that take several items.
"""
