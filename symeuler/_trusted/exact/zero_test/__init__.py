"""The zero test proves that a number is 0, which intervals never can. It may fail to find a proof.

It writes the number as a polynomial in generators such as √2 and e^{iπ}, and then removes the
generators one at a time. Read the modules in this order.

1. `ring` is the arithmetic of those polynomials.
2. `normal_form` turns a Real into a polynomial, and back.
3. `conjugates` adds the relations among the roots of one polynomial.
4. `cut_points` keeps long sums from being multiplied out.
5. `zero_proof` removes the generators. Its function `proves_zero` is what `sign` calls.

`zero_proof` has two helpers. `cyclotomic` decides whether roots of unity add up to 0, and
`relations` guesses from digits at relations that are then proved.
"""
