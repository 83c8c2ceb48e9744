"""This package tells a proof that the kernel has accepted, as an author would write it.

Nothing here is trusted, and no verdict depends on it. A proof is first read, and then told.

1. `arguments` lists the ideas by which a fact can hold, and `proof_reader` finds them in a proof.
   `proof_sources` is what the proof cites, `used_hypotheses` what its claims need,
   and `aims` pairs its goals with the user's `comparisons`.
2. `narrative` tells the whole. It hands each argument to `sign_accounts` (with its `factorings`),
   `expansion_accounts`, `equation_accounts`, `calculus_accounts`, `case_accounts` or
   `cited_accounts`. These share an `exposition`, and write their sentences in an `account`.
3. `restating` passes over the steps that only rewrite a fact, and `linear_steps` over those that
   only add facts up. `at_a_glance` judges what a reader needs no reason for, and `citations` has
   the words by which a lemma is cited.
4. `notation` writes terms, with the help of `tidy_terms` and `usual_functions`. `proof_notation`
   writes them as the statement does, and `ranges` writes hypotheses.
"""
