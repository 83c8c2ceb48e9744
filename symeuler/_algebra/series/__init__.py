"""This package expands a number in fractional powers of ε, on one side of a point.

A parameter is put at the point plus or minus ε, for a positive ε that tends to 0. Every function of
the language then has a Puiseux series, unless it holds a part such as log ε or sin(1/ε). Read the
modules in this order.

1. `puiseux` has the arithmetic of such series. It makes no decision.
2. `coefficients` decides whether a coefficient is 0, and what sign it has. A sign that the
   assumptions leave open becomes a condition.
   It shortens them in the ring of `constant_angles`.
3. `leading_terms` walks a number's graph with those two, until it has a term that is not 0. That
   gives the number's sign and its limit.
4. `node_series` has the rule for each kind of node.
5. `sides` adds the proofs that a number is 0 all along a side. Its class is the one to use.
6. `finishing` prepares a series for a reader.
7. `logarithms` prepares a sum whose logarithms have no series one by one.

SymPy's `series` is not used, since it divides by coefficients that are 0 in disguise.
"""
