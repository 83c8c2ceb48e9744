"""A target as people save or paste it is read here into a syntax tree.

Every character is translated, or is known to be a comment, a title or a label, or is refused.
Where two languages would give the same text different meanings, it is refused.

Begin with `pastes`, which tries each form in turn. Text that `own_language` recognises is left to
the parser. Each other form has a reader, which returns None for text that is not in that form:

- `circuits` reads OpenQASM, with `circuit_gates` for gates and `circuit_angles` for angles;
- `code` finds the one statement of a program that holds a matrix;
- `quaternions` reads four labelled parts;
- `grids` reads rows of numbers, from which `drawings` has taken the drawn brackets, and whose
  cells `grid_rows` reads.

They share the reading of an expression. `tokens` splits it, and `entries` finds the entries between
a pair of brackets. `operands` reads what other languages write in their own way, with the functions
that `calls` knows, and makes the numbers, lists and matrices of `pasted_values`. `operators` hands
the operands to the language's parser, which alone knows how tightly each operator binds.

`comments` blanks out comments, and `labels` checks that no text around a matrix changes it.
`places` makes errors point at the user's text, and `echo` writes the tree out for a result.
"""
