"""The proof checker. It searches for nothing, and shares no code with the prover.

Read it in this order: `terms`, `logic`, `axioms`, `recurrences`, `points`, `certificates`, `rules`.
"""
