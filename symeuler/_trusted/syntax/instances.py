"""This module recognises the objects of a library without importing it."""

from __future__ import annotations

import sys


def is_a(value: object, module: str, name: str) -> bool:
    """Say whether the value is an instance of a class, whose module may not be loaded."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))
