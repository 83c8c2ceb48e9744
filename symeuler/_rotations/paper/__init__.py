"""The paper's own route to the count: z, f, O(X), T̃ and the canonical frame.

It shares no code with the frame-free solver, so each checks the other.
"""
