"""This package is the command `factor`, which writes a rotation as the fewest turns.

- `factor` has the functions `factor` and `min_factors`. They read the arguments into a `Question`,
  which `_rotations.solving` answers.
- `factorisation` has the public results, which wrap that `Answer`.
- `factor_view` gives an answer as JSON and as a document.
- `word_layout` sets one word on the page, for that document.
- `pulses` gives a word as CSV, and `qasm` gives it as an OpenQASM program.
- `factor_options` is the command line.

A new field is computed in `_rotations.pair.answer`, named in `factorisation` and shown in
`factor_view`.
"""
