"""Run every script, and store the proofs that they find."""

from . import LIBRARY, STORED

STORED.write_text(LIBRARY.found_afresh(), encoding="utf-8")
