"""This package checks a stored result. It never imports the solvers that it checks.

A stored word is multiplied back and compared exactly with its target. Its length is checked by the
paper's own route, and a certificate is replayed through the kernel. Read the modules in this order.

Reading a result:

- `batch_lines` finds the results in the output of `batch`.
- `json_fields` reads the fields of a JSON object by name and type.
- `stored_word` reads a list of factors.
- `record` reads a whole result of `factor`.
- `stored_schedule` restates a result of `control` as such a record.

Checking it:

- `findings` runs every check, and adds up what they find.
- `checks` has one check for each thing that a result says.
- `measurement` checks what it says of measured input.
- `product` multiplies back a word about two axes, and `chain_product` a word about more.
- `stationary` proves the product of a quickest word from the multiplier that it states.
- `directions` shows that a sum of arcs turns one direction of the plane to another.
- `unknowns` hides the long parts of a word's angles, so that those zero tests stay small.
- `minimality` says how near the words of each length come to the target.

`certificate` stands apart from these. It writes a proof as JSON, and replays it.
"""
