"""`python -m symeuler.proofs.store` runs every script, and stores the proofs that they find."""

from . import LIBRARY, STORED

if __name__ == "__main__":
    STORED.write_text(LIBRARY.found_afresh(), encoding="utf-8")
