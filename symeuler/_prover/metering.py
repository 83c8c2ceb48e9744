"""This module puts a limit on SymPy, which has none of its own.

Its work is counted in calls of functions, and not by a clock. The count varies a little with what
SymPy has cached, so a job that ends is charged a fixed price, and the limit is far above the usual.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TypeVar

from symeuler._trusted.exact.budget import Budget

Result = TypeVar("Result")


class _TooLong(BaseException):
    """This stops SymPy. It is no `Exception`, because SymPy catches those."""


def metered(job: Callable[[], Result], budget: Budget, price: int, most: int) -> Result | None:
    """Return what the job gives, or None if SymPy fails at it or makes over `most` calls.

    A call takes about one step. The budget pays `price`, or `most` if the job is stopped.

    >>> import sympy
    >>> metered(lambda: sympy.factorint(91), Budget(10**6), 100, 10**5)
    {7: 1, 13: 1}
    >>> metered(lambda: sympy.nextprime(10**900), Budget(10**6), 100, 100) is None
    True
    """
    budget.spend(price)
    calls = 0

    def count(*_: object) -> None:
        nonlocal calls
        calls += 1
        if calls > most:
            raise _TooLong

    outer = sys.gettrace()
    sys.settrace(count)  # it is told of each call, and by returning None of nothing inside it
    try:
        return job()
    except _TooLong:
        budget.spend(min(most, budget.left))
        return None
    except (ArithmeticError, LookupError, NotImplementedError, TypeError, ValueError):
        return None
    finally:
        sys.settrace(outer)
