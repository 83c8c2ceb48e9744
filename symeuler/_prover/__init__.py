"""Searches for the proofs and counterexamples that the kernel checks. Nothing here is trusted."""
