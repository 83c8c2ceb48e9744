"""This package is the command `sweep`, which gives the count along one parameter or over two.

Start with `sweep`, which has the function and its results, and reads the arguments. The solver is
in `_rotations/families/`. Each other module shows a result or takes a request:

- `sweep_view` writes the pieces of one parameter, and `regions_view` the regions of two.
- `sweep_figure` draws a step plot, with `curves_figure` for the angles and the margin.
- `regions_figure` draws a phase diagram.
- `sweep_options` is the command line.

To add a field to a piece, compute it in the solver's `Stretch`, give `Piece` a property for it, and
add it to `answer_json` in `sweep_view`. A field of the whole result needs only the class `Sweep`.
"""
