"""This package holds all that "proved", "refuted" and a sign rest on. It imports no other of ours.

Each part imports only from those before it.

1. `errors` and `limits` are used everywhere, and `matrices` is matrix algebra over any scalars.
2. `syntax` turns text into a tree, and holds the table of the language's names.
3. `exact` has the exact numbers. **Every sign is decided there**, by `sign` in `exact/signs.py`.
4. `numbers` reads a tree as an exact number.
5. `kernel` checks proofs.
6. `statements` reads a tree as a statement for the kernel, and gives the verdict on it.
"""
