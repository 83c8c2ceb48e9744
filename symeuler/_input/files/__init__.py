"""Files and streams, read into text, into arrays, or into the targets of a batch.

Read the modules in this order.

- `opening` gives the bytes, the text or the lines of a file, or of standard input.
- `npy` reads NumPy's binary format.
- `cells` splits a line into cells, and `records` finds the lines that make up one row.
- `column_names` says which names give a rotation, and `columns` applies them to a row.
- `number_rows` turns the numbers of a row into a syntax tree.
- `lines` decides whether each line is a target, a row, a header, a title or a comment.
- `batches` is the way in for `batch`: it takes a file or Python's objects, and yields the targets.
- `lemma_files` stands apart, and reads the files of `check`.
"""
