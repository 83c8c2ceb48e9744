"""This package is the command `control`, which finds bang-bang schedules for Ẋ = (A + uB)X.

- `control` has the function. It has `_rotations.control_values` propose values of u, and asks
  `factor` for a word about the axes of each choice.
- `schedule` has the public result.
- `control_view` gives that result as JSON, as CSV and as a document.
- `control_figure` draws it, for `plot`.
- `control_options` is the command line.
"""
