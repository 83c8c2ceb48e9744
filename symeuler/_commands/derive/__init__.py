"""`derive` finds a closed form for an expression, and returns it only once `check` has proved it.

`derive` has the function and its result, `derive_view` writes that, and `derive_options` is the
command line. Nothing here is trusted. A formula passes through these modules, in this order:

1. `request` reads the expression with its domain, and puts statements about it to `check`.
2. `domain_samples` draws points of that domain.
3. `sequence_forms` puts a closed form in place of each sum, product and sequence.
4. `angle_forms` writes the term in δ or in ρ, and its waves as Chebyshev polynomials.
5. `normal_terms` cancels what it can, and `power_forms` and `hyperbolic_forms` offer other terms.
6. `short_formulas` writes each of those terms in a few ways, and `reading_order` weighs them.
7. `shortlist` keeps the shortest formulas that have the right values at the samples.
8. `sympy_formulas` gives the one that was proved to SymPy.
"""
