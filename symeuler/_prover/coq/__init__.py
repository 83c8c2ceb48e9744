"""Coq: the development in `proofs/coq/`, and the kernel's proofs as files that it accepts."""
