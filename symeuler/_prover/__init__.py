"""This package searches for proofs and counterexamples. Nothing in it is trusted.

It offers what it finds to the judge of `_trusted.statements`, which gives the verdict.

For a statement of the user's, begin at `inquiry`, which orders the whole search:

1. `refuting` tries points, and `enumeration` tries every point of a finite domain.
2. `reductions` brings the statement down to the signs of real terms, by the laws of MIN, by
   induction, and by closed forms from `proposals`.
3. `cells` finds those signs, by one recursive procedure.
4. `automatic` is plain algebra, which is tried first. `unfolding` tells it what the terms are, and
   `products` factors them. `smt` asks z3, if that is installed.

They all work on a `goal`, which is a proof under construction, and share a `workshop`. A goal finds
an identity by `ideal`, and an inequality by `sign_certificates` and `simplex`, or takes one from
`sums_of_products`. `rewriting` turns a term into an equal one. The `sampler` draws `samples`, which
steer the search, and `metering` bounds SymPy's part in it. `term_algebra`, `bounds`, `solutions`
and `matching` are small tools for terms.

The paper's own lemmas are `scripts`, which `library` runs and `claims` reports on. `workspace` adds
the user's lemmas to those. A finished proof is cut down by `tracing`, told in words by `narration`,
and written for Coq by `coq`.
"""
