"""This package finds the products of turns about given axes that make a rotation.

A product of turns is a *word*, its sequence of axes is its *shape*, and the least number of factors
that makes a rotation is that rotation's *count*. Each part imports only from those before it:

- `geometry` has the targets, axes, shapes and words that every solver works with.
- `paper` finds the count by the paper's own route. It imports no solver, and so can check them.
- `pair` solves the paper's problem, for two axes. Read it first, after `geometry`.
- `chains` solves it for three axes or more.
- `noise` keeps the noise of measured input from becoming a factor.
- `placing` chooses the word of a shape that is nearest to given angles, and within limits.
- `least_time` searches for the word with the least total time.
- `solving` hands a question to the solver that answers it.
- `margins` says how near a count is to changing, for `classify`.
- `control_values` chooses the values of a bang-bang control, for `control`.
- `families` solves targets and axes that hold parameters.
- `arrays` solves whole stacks of rotations in floating point.
"""
