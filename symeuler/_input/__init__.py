"""This package reads whatever a user gives. Everything becomes a tree first, and then a value.

- `objects` makes a tree of an object from Python, NumPy, SciPy, Qiskit or another library.
- `pasted` makes one of a matrix, a quaternion or a circuit, as some program printed it.
- `files` opens files and streams, and makes a tree of each row of a table.
- `origins` takes a target as text, as @file or as standard input, and tries the above on it.
- `values` reads a tree as a target, as axes or as a state.

The language itself is in `_trusted.syntax`, and its numbers are read by `_trusted.numbers`.
"""
