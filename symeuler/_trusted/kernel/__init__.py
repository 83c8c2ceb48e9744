"""The kernel checks proofs. It searches for nothing, and shares no code with the prover.

As in Milner's LCF, a `Theorem` can be made only by checking a proof, so a fault in the search
cannot make a false one. Read the modules in this order.

1. `terms` defines polynomials in atoms, such as x and cos(x).
2. `logic` builds literals, clauses and statements from them.
3. `axioms` lists everything that is taken without proof.
4. `recurrences` checks the definition of a sequence.
5. `points` gives a term its exact value at a point.
6. `proof_steps` defines the steps that a proof is made of.
7. `rules` checks each step. `Theory.check` is the way in, and its docstring works an example.
"""
