"""The command `batch`, which factors a target from each line of a file.

Read `batch` first: it has the public function, and solves one line. `parallel` spreads the lines
over processes and keeps their order. `batch_view` writes a result as a row of the output, and
`batch_options` is the command line. The input is read by `symeuler._input.files`.
"""
