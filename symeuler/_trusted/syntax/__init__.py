"""This package turns text into a tree, and holds the one table of the language's names.

1. `tree` has the nodes, and `parser` builds them from text.
2. `names` is the table of functions and constants, and `gates` is the table of gates and turns.
   Every reader of a tree follows these two.
3. `from_sympy` builds a tree from a SymPy object, with `declarations` for what its symbols declare
   and `instances` to recognise it.
4. `spelling` writes a tree as text again, and `suggestions` guesses at a name that is unknown.
"""
