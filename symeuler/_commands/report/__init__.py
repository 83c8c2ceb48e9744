"""This package is the command `report`, which sets the corrected paper as one document.

- `report` has the function and its result, and runs the other commands for the examples.
- `report_view` has the text, with one function for each section, and `appendix` has the proofs.
- `report_options` is the command line.
"""
