"""This package finds the word with the least total time, for turns one way about two axes a and b.

At a minimum with no angle 0, the method of Lagrange multipliers shows that the inner angles about a
are all one α, and those about b all one β, with K_a·tan(α/2) = K_b·tan(β/2). Here
K_a = c_b − c_a cos δ and K_b = c_a − c_b cos δ, for the true angle δ between the axes and their
paces c, which are their times for one radian. So each shape has only finitely many candidates.

- `inner_turns` multiplies the inner turns out, and gives the polynomial equation that cos α obeys.
- `candidates` makes a word from each root of that equation.
- `quickest` compares those words and the short ones. It is the entry point, and works an example.
"""
