"""This package turns a term into an equal one, and gives the kernel the proof of each step.

1. `chains` is the one step: to reduce a term by a known equation.
2. `rewriter` takes such steps at every depth, with values that are known or that lemmas give.
3. `multiples` expands the sine, the cosine or the exponential of a sum or a multiple.
4. `recurring` gives a term of a sequence by earlier ones.
5. `simplifier` brings a term to a normal form, and so tells whether it is 0. It splits the
   arguments of functions by `factors`, which only proposes.
"""
