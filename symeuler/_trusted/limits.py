"""These are the limits on input and effort that a user can meet. See docs/limits.md."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from symeuler._trusted.errors import InputError

TEXT_LENGTH = 1_000_000  # characters in one value
FILE_SIZE = 20_000_000  # bytes in a file that is read whole
ENTRIES = 64  # of a list, a tuple or an array that is passed as one value
NESTING = 100  # brackets, calls and powers inside one another
NUMBER_DIGITS = 100_000  # digits in a literal; also the largest and smallest power of ten
DIGITS = 200_000  # significant digits of output
COUNT_DIGITS = 1_000  # a word has fewer than 10^COUNT_DIGITS factors
TURNS = 5_000  # factors in a target's product
SHAPE = 1_000  # factors in a shape
LIMITED_SHAPE = 3  # factors in one that is given limits
AXES = 9  # so that a digit names one
QUICKEST = 24  # factors of a word in the search for the quickest
QUICKEST_SIGNED = 8  # the same, with signed turns
QUICKEST_SIGNED_STATES = 6  # with signed turns, for a change of state
ARRAY_ANGLES = 500_000_000  # in the result of `factor_array`
LISTED_PULSES = 1_000_000  # of a word that is written out pulse by pulse
JOBS = 1_024  # processes of a batch
RECURRENCE = 5_000  # steps for which (13) and (14) are run
FIXED_TERMS = 5_000  # of a sum or a product that is written out; also a factorial or a degree
ALL_FIXED_TERMS = 20_000  # of all such sums and products in one value
DRAWN = 100  # steps of the construction, or regions, in a figure
DRAWN_FACTORS = 5_000  # factors of a word or a schedule in one
ROOT_DEGREE = 200  # degree of the polynomial in a CRootOf
ROOT_BITS = 20_000  # of one of its coefficients
FACTORED_DEGREE = 63  # a polynomial of higher degree is not split into irreducible factors
FACTORED_BITS = 40_000  # nor one whose degree times the bits of a coefficient is more
WORK = 2_500_000  # steps for one sign; a step is about a microsecond
BREAKPOINTS = 5_000  # of `sweep`, counting those that turn out not to change the count
PARAMETERS = 16  # of `formulas`
SERIES_ORDER = 20  # the highest order that `series` may be asked for
SERIES_DEPTH = 48  # orders of ε that may cancel in a series, before its leading term is undecided
SERIES_TERMS = 400  # of any part of a series
SERIES_WORK = 30_000_000  # steps for shortening the coefficients of one series
ENDLESS_COUNTS = 12  # a sweep lists the counts up to this, where they grow without bound
SHARED_COUNTS = 5_000  # counts whose shares `shares` adds up
LISTED_COUNTS = 40  # of those that it lists in full, and regions of a sweep over two parameters
TERMS = 20_000  # of `sequences`
FORMULA_TERMS = 300  # of `sequences`, as formulas in a symbol
FRACTION_BITS = 13_000  # a longer term of `sequences` is given by its closed form
STATEMENT_DEGREE = 200  # of a statement for `check`, multiplied out
STATEMENT_ATOMS = 64  # different names and function values in one
STATEMENT_CLAUSES = 256
STATEMENT_SUM = 2_000  # terms of a sum in one
STATEMENT_TERMS = 20_000  # pairs of terms in one product
STATEMENT_REREADINGS = 500  # terms of the user's sequences that a `Subs` reaches
STATEMENT_BITS = 20_000  # of a number in one: about 6,000 digits
STATEMENT_LENGTH = 200_000  # characters in one function value, with all inside it multiplied out
ENUMERATED = 300  # values of k that `check` tries in turn, for each of a few values of ρ
SMT_TIME = 1_200  # milliseconds for z3, which has no reliable meter but the clock
BOX_WORK = 20_000_000  # steps in which the kernel checks the boxes and mean values of one lemma
CHECK_WORK = 15_000_000  # steps for the proof search of `check`
REFUTING_WORK = 2_500_000  # and for its search for a counterexample
SCRIPT_WORK = 40_000_000  # steps for one lemma of `proofs/`
WORK_FACTOR = 1_000_000  # the most that the user may multiply WORK by
MATRIX_FACTORS = 64  # matrices in a product that is multiplied out before it is judged
CIRCUIT_SIZE = 50_000  # gates and terms of their angles, with its definitions written out
PASTED_LINES = 200  # lines of a pasted matrix, without comments and empty lines
PASTED_LENGTH = 60_000  # characters in those lines
PASTED_NESTING = 25  # its brackets inside one another

_work_factor: ContextVar[int] = ContextVar("work_factor", default=1)


def work_factor() -> int:
    """Return how many times the default effort the caller allows."""
    return _work_factor.get()


def more_work() -> str:
    """Return the advice that goes with "undecided"."""
    higher = min(10 * work_factor(), WORK_FACTOR)
    if higher == work_factor():
        return "The work limit is at its highest."
    return f"A higher work limit may settle it (--work {higher}, or work={higher} in Python)."


@contextmanager
def work_limit(factor: int | None) -> Iterator[None]:
    """Allow `factor` times the default effort for each decision inside the `with` block.

    The setting belongs to the current thread or task. `None` keeps the present limit.

    >>> from symeuler import sign, work_limit
    >>> with work_limit(10):
    ...     sign("sqrt(2)*sqrt(3) - sqrt(6)")
    0
    """
    if factor is None:
        factor = work_factor()
    token = _work_factor.set(whole_number(factor, "work", 1, WORK_FACTOR))
    try:
        yield
    finally:
        _work_factor.reset(token)


def whole_number(value: object, name: str, least: int, most: int | None = None) -> int:
    """Return `value` as an int, if it is a whole number in range."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not a {type(value).__name__}")
    number: int = value.__index__()
    if number < least:
        raise InputError(f"{name} must be at least {least}")
    if most is not None and number > most:
        raise InputError(f"{name} must be at most {most:,}, which is the limit")
    return number


def checked_digits(digits: object) -> int:
    return whole_number(digits, "digits", 1, DIGITS)
