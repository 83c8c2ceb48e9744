"""The kernel checks proofs. It searches for nothing, and shares no code with the prover.

As in Milner's LCF, a `Theorem` can be made only by checking a proof, so a fault in the search
cannot make a false one. Read the modules in this order.

1. `terms` defines polynomials in atoms, such as x and cos(x).
2. `logic` builds literals, clauses and statements from them.
3. `axioms` lists everything that is taken without proof.
4. `recurrences` checks the definition of a sequence.
5. `evaluation` gives a term its value: exactly by `points`, or as an interval by `enclosures`.
6. `calculus` has derivatives and the mean value theorem, and `box_rule` has interval arithmetic.
7. `proof_steps` defines the steps that a proof is made of.
8. `rules` checks each step. `Theory.check` is the way in, and its docstring works an example.
"""
