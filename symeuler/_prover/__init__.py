"""This package searches for proofs and counterexamples. Nothing in it is trusted.

It offers what it finds to the judge of `_trusted.statements`, which gives the verdict.

For a statement of the user's, begin at `inquiry`, which orders the whole search:

1. `counterexamples` tries exact points, and `samples` says with floats where to look.
2. `strategy` splits into cases and tries induction, and `automatic` tries each case directly.
3. `unfolding` tells a proof what its terms are, with `angle_facts`, `recurring`, `products` and
   `hints`.
4. `goal` is a proof under construction. It finds an identity by `ideal`, and an inequality by
   `sign_certificates` and `simplex`.
5. `enumeration` tries each point of a finite domain, and `smt` asks z3 if that is installed.

The paper's own lemmas are `scripts`, which `library` runs and `claims` reports on. `workspace` adds
the user's lemmas to those. A finished proof is cut down by `tracing`, told in words by `narration`,
and written for Coq by `coq`.
"""
