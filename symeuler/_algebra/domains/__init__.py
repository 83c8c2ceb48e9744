"""This package says what sign an expression has where its parameters meet some assumptions.

Its methods are sound and incomplete: a sign that they do not prove stays open. Read the modules in
this order.

1. `assumptions` has the domain itself, and the methods that it tries on each factor of a number.
2. `linear_facts` draws what follows by linear reasoning, which `linear_inequalities` decides.
3. `half_turns` finds the signs of sines from their angles, and cuts an angle into slabs.
4. `bernstein` shows the sign of a polynomial on a box, up to the edge of the box.
5. `one_parameter` finds the signs of a function of one parameter, from its exact zeros.
6. `boxes` bounds an expression by interval arithmetic, on ever smaller cells of a box.
7. `seeded_points` finds points of a domain, which spare the search for a sign that is false.

Two modules build on those.

- `stretch_domain` has the domains of a sweep: an interval of one parameter, and a point of it.
- `conditions` writes a condition on the parameters in its shortest form.
"""
