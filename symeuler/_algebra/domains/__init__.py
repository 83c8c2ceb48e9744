"""This package says what sign an expression has where its parameters meet some assumptions.

Its methods are sound and incomplete: a sign that they do not prove stays open. Read the modules in
this order.

1. `linear_inequalities` decides whether linear inequalities can all hold.
2. `assumptions` uses that, and factoring, to find the signs that a number can have.
3. `conditions` uses those signs to write a condition on the parameters in its simplest form.

Two modules stand apart.

- `emptiness` proves that relations on one parameter cannot all hold, from their exact zeros.
- `boxes` bounds an expression by interval arithmetic, while its parameters run over a box.
"""
