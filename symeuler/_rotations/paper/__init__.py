"""This package follows the paper's own route to the least number of factors.

It shares no code with the frame-free solver, so each checks the other. Numbers in brackets, such as
(13), are the paper's equations. Read the modules in this order.

1. `canonical_frame` reduces any two generators to the paper's Z₁ and Z₂, and has its T̃.
2. `z_and_f` computes the sequences z_k and f_k, with k̄ and β.
3. `order` computes O(X) from those, and with it the count of Theorem 3.3.
4. `listed_terms` chooses the forms in which the command `sequences` lists the terms.
"""
