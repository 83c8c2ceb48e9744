"""This package has what several commands share. Start with `result`.

The public objects are in these modules:

- `result` has the base class of every result, which shows itself as text, JSON or LaTeX.
- `public_axes` has `Axes`, and `rotation` has `Rotation`.
- `functions_of_rho` has z, f, δ, β and k̄ as SymPy functions, for `symeuler.paper`.
- `lazy` lets an object compute late, under the work limit that it was made with.

These give the parts of JSON and of documents:

- `views` has the small ones, for numbers and axes.
- `target_views` shows what was asked, and what was done to measured input.
- `form_views` sets closed forms with one list of names, and `condition_views` sets conditions.

These serve the figures, and import Matplotlib:

- `figure_style` has the look of all figures, and `globe` draws paths on the sphere.
- `float_values` evaluates a formula at all the points of a figure.

These serve the command line, and import no solver:

- `options` has the shared options, and delivers a result in the format that was asked for.
- `shape_letters` says which axes a shape in letters names.
- `statuses` has the exit statuses.
- `output` writes a file whole or not at all.
- `progress` shows a progress bar.
"""
