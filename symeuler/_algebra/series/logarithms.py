"""This module joins the logarithms of a sum, so that their terms in log ε can cancel.

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import sin, symbol
>>> t = symbol("t")
>>> to_text(with_logarithms_joined(1 + log(sin(t)) - log(t)))
'1 + log(sin(t)/t)'
"""

from __future__ import annotations

from symeuler._algebra.forms.sums import linear_terms
from symeuler._trusted.exact import ONE, ZERO, Real, rational, symbols
from symeuler._trusted.exact.elementary import radical
from symeuler._trusted.exact.functions import log
from symeuler._trusted.exact.real import walk


def with_logarithms_joined(x: Real) -> Real:
    """Return x with one logarithm in each sum that has several of parameters."""
    done: dict[Real, Real] = {}
    for node in walk([x]):
        args = tuple(done[arg] for arg in node.args)
        done[node] = node
        if any(new is not old for new, old in zip(args, node.args, strict=True)):
            done[node] = node.with_args(args)
        if node.is_sum_or_difference:
            done[node] = _joined(done[node])
    return done[x]


def _joined(x: Real) -> Real:
    rest = ZERO
    product = ONE
    logarithms = 0
    for weight, term in linear_terms(x):
        if term.is_log and symbols(term):
            product *= radical(term.args[0], weight)
            logarithms += 1
        else:
            rest += term * rational(weight)
    if logarithms < 2:
        return x
    return rest + log(product)
