"""This package is the command `formulas`, which gives a count or angles in free parameters.

Start with `formulas`, which has the function and its results, and reads the arguments. The solver
is in `_rotations/families/`. Each other module shows a result or takes a request:

- `word_requests` reads which words are wanted under which assumptions, and calls the solvers.
- `formulas_view` writes any word as formulas, and the page for the general matrix.
- `family_view` writes the count or the words of a family that the user gave.
- `set_view` writes the set of the rotations that need one count.
- `count_functions` has the SymPy functions in which a count's formula is handed over.
- `formulas_options` is the command line.
"""
