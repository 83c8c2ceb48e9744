"""This module runs ball arithmetic over the graph of a Real, at a given precision."""

from __future__ import annotations

from symeuler._trusted.exact import ball, real
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import KARATSUBA, Budget
from symeuler._trusted.exact.dilogarithm import dilogarithm
from symeuler._trusted.exact.newton import simple_root
from symeuler._trusted.exact.real import Real

FIRST_BITS = 80  # enough for the default 15 digits, so one pass serves signs and output alike
_OF_ONE_ARGUMENT = {real.ACOS: ball.acos, real.EXP: ball.exp, real.LOG: ball.log}


class HasParameter(TypeError):
    """The number depends on a parameter, so it has no value yet."""


def enclose(x: Real, bits: int, budget: Budget) -> Ball | None:
    """Return a ball that holds x, or None if some step is unbounded at this precision.

    Each node keeps its ball, so a part that is shared is computed once for each precision.

    >>> low, high = ball.ends(enclose(real.PI + 1, 20, Budget(100)))
    >>> 4.1415 < low < high < 4.1417
    True
    """
    arithmetic_cost = 2 + int((bits / 700) ** KARATSUBA)
    stack = [x]
    try:
        while stack:
            node = stack[-1]
            if node.bits < bits:
                is_ready = True
                for arg in node.args:
                    if arg.bits < bits:
                        stack.append(arg)
                        is_ready = False
                if not is_ready:
                    continue  # the node comes up again when its arguments are done
                budget.spend(arithmetic_cost)
                node.ball = _step(node, bits, budget)
                node.bits = bits
            stack.pop()
    except ball.Unbounded:
        return None
    return x.ball


def _step(node: Real, bits: int, budget: Budget) -> Ball:
    """Return a ball around the node, from the balls that its arguments hold."""
    op = node.op
    args = node.args
    if op == real.MULTIPLY:
        return ball.multiply(args[0].ball, args[1].ball, bits)
    if op == real.RATIONAL:
        return ball.rational(node.numerator, node.denominator, bits)
    if op == real.ADD:
        return ball.add(args[0].ball, args[1].ball, bits)
    if op == real.SUBTRACT:
        return ball.subtract(args[0].ball, args[1].ball, bits)
    if op == real.NEGATE:
        return ball.negate(args[0].ball)
    if op == real.SYMBOL:
        raise HasParameter(node.data)
    if op == real.ROOT:
        enclosure: Ball = node.data.enclose(bits, budget)
        return enclosure
    if op == real.OPAQUE:
        inner = enclose(node.data, bits, budget)
        if inner is None:
            raise ball.Unbounded
        return inner
    if op == real.REAL_ROOT:
        low, high = node.data
        return simple_root([arg.ball for arg in args], low, high, bits, budget)
    if op == real.DILOG:
        budget.spend(bits // 4 + int(bits * (bits / 1500) ** KARATSUBA))
        return dilogarithm(args[0].ball, bits)
    if op == real.PI_MULTIPLE:
        multiple = ball.rational(node.numerator, node.denominator, bits)
        return ball.multiply(ball.pi(bits), multiple, bits)
    if op == real.POWER:
        if node.denominator <= 2 and node.numerator.bit_length() <= ball.SQUARED_EXPONENT_BITS:
            budget.spend(bits * bits // 150_000)
            return ball.power(args[0].ball, node.numerator, node.denominator, bits)
    return _transcendental(node, bits, budget)


def _transcendental(node: Real, bits: int, budget: Budget) -> Ball:
    """Return a ball around a node that needs one of mpmath's functions."""
    op = node.op
    argument = node.args[0].ball
    size = bits + node.numerator.bit_length()
    if op == real.COS or op == real.SIN:
        budget.spend(15 + size * size // 30_000)
        cosine, sine = ball.cos_sin(argument, bits)
        if op == real.COS:
            return cosine
        return sine
    budget.spend(15 + size * size // 10_000)
    if op == real.ATAN2:
        return ball.atan2(argument, node.args[1].ball, node.numerator, bits)
    if op == real.POWER:
        return ball.power(argument, node.numerator, node.denominator, bits)
    return _OF_ONE_ARGUMENT[op](argument, bits)
