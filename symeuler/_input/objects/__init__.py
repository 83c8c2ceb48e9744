"""The objects of Python and of other libraries, read into syntax trees or into stacks.

Begin with `python_objects`, which reads numbers, arrays and matrices. It asks `quantum` about the
gates, circuits and states of Qiskit, QuTiP and SymPy, and `label_order` whether the labels of a
matrix put its rows out of order. `rotation_stacks` reads the many rotations of `factor_array`.
"""
