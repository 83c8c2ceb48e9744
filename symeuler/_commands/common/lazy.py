"""This module lets an object compute late, under the work limit that it was made with."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from inspect import isfunction
from typing import Any, Self

from symeuler._trusted.limits import work_factor, work_limit

# These methods are public in effect, though their names begin with an underscore.
_SPECIAL = (
    "__repr__",
    "__str__",
    "__eq__",
    "__hash__",
    "__mul__",
    "_repr_latex_",
    "_repr_markdown_",
)


def _under_its_limit(method: Callable[..., Any]) -> Callable[..., Any]:
    """Return the method, made to run under at least the work limit of its object."""

    @wraps(method)
    def limited(self: KeepsWork, *args: Any, **options: Any) -> Any:
        if self._work <= work_factor():
            return method(self, *args, **options)
        with work_limit(self._work):
            return method(self, *args, **options)

    return limited


class KeepsWork:
    """An object of this class remembers the work limit that it was made under.

    Each public method and property runs under that limit, or the present one if that is higher.
    """

    _work: int

    def __new__(cls, *_: object, **__: object) -> Self:
        made = super().__new__(cls)
        # A subclass may be frozen, so this goes round __setattr__. Unpickling restores the old one.
        vars(made)["_work"] = work_factor()
        return made

    def __init_subclass__(cls) -> None:
        """Wrap each public method and property of the subclass."""
        for name, member in list(vars(cls).items()):
            if name.startswith("_") and name not in _SPECIAL:
                continue
            if isinstance(member, property) and member.fget:
                setattr(cls, name, member.getter(_under_its_limit(member.fget)))
            elif isfunction(member):
                setattr(cls, name, _under_its_limit(member))
