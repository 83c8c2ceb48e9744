"""The public functions and their results. `symeuler` re-exports them."""
