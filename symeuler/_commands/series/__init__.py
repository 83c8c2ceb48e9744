"""This package is the command `series`, which expands a word or an expression beside a point.

Start with `series`, which has the function and its result. The series themselves come from
`_algebra/series/`, and the word from `_rotations/families/word_series.py`.

- `requests` reads what is to be expanded, and hands it to those.
- `series_view` writes a series, and the page for an expression.
- `word_view` writes the page for a word, with the sentences that say what happens.
- `series_options` is the command line.
"""
