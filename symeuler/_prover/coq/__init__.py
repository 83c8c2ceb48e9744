"""This package writes a proof of the kernel as a file for Coq, and runs Coq on the development.

`export` puts the file together. `coq_statement` writes the statement as the user gave it,
`coq_recurrences` its sequences, and `coq_lemmas` the steps of the proof, all in `coq_terms`.
`coq_mean_value` writes the mean-value step, and `coq_values` the evaluation of a rational term.
`development` compiles the paper's theorems in `proofs/coq`.
"""
