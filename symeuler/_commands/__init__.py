"""This package has the commands: each is a public function, and most are a command line too.

A command reads its arguments with `_input`, hands them to a solver or to the prover, and wraps the
answer in a public result. It decides no mathematics itself. Start with `main`, which lists the
commands and turns errors into exit statuses. Then read `shares`, a small command that has the
usual parts, and `common`, which has what the commands share.

| folder | what it gives |
| --- | --- |
| `factor` | a rotation as the fewest turns |
| `factor_array` | the same for an array of floats, from Python only |
| `batch` | the same for each line of a file |
| `classify` | the region that a rotation lies in, and how near it is to the next |
| `control` | a bang-bang schedule with the fewest switches |
| `shares` | how often each count is needed |
| `sweep` | the count along a parameter, or over a rectangle of two |
| `formulas` | the count or the angles in terms of free parameters |
| `series` | how the angles, or any expression, behave on one side of a point |
| `sequences` | the terms of the paper's z and f |
| `sign` | the exact sign of a number |
| `check` | a proof or a counterexample for a user's statement |
| `derive` | a closed form for a user's expression, with its proof |
| `prove` | the paper's claims, checked by the kernel |
| `report` | the corrected paper as one document |
| `verify` | a check of a stored result, without the solver |
| `plot` | a figure |

The folder of a command NAME holds those of these modules that it needs:

- NAME.py has the function and its result, which is a subclass of `common.result.Result`.
- NAME_view.py turns the result into JSON fields, and into a document from which the text, the
  LaTeX and the Markdown are all written.
- NAME_figure.py draws it, for `plot`.
- NAME_options.py is the command line. It reaches the function only as `symeuler.NAME`, which loads
  it on first use, so that `--help` loads no solver.

To add a field to a result:

1. Compute it in the solver, unless it follows from what the result already holds.
2. Give the result's class an attribute or a property for it.
3. Add it to the JSON, which the class's `_fields` returns, and to the document that its
   `_document` returns. Either may call on the view.
4. Describe it in both tables of docs/reference.md, for Python and for JSON. A new field needs no
   new version of the JSON's format, but no field may change its meaning.
5. If the text has changed, run `python docs/generate.py`, which refreshes the output in the docs.

To add a command, make its folder, and list it in `main`, in `symeuler/__init__.py` and among the
packages in pyproject.toml.
"""
