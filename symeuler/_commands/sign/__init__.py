"""`sign` gives the exact sign of a number, and `sign_options` is its command line.

The sign itself is decided in `_trusted/exact/signs.py`.
"""
