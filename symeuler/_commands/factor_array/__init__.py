"""The command `factor_array`, which gives the words of a whole stack of rotations in floats.

Its one module, `factor_array`, has the public function and its result. It has no command line.
The solver is in `symeuler._rotations.arrays`.
"""
