"""Trusted: a tree to the kernel's terms, and the one builder of a statement's domain."""
