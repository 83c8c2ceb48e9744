"""A ball around a Real, at a given working precision."""

from __future__ import annotations

from symeuler._trusted.exact import ball, real
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.dilogarithm import dilogarithm
from symeuler._trusted.exact.newton import simple_root
from symeuler._trusted.exact.real import Real

FIRST_BITS = 80  # enough for the default 15 digits, so one pass serves signs and output alike


class HasParameter(TypeError):
    """The number depends on a parameter, so it has no value yet."""


def enclose(x: Real, bits: int, budget: Budget) -> Ball | None:
    """A ball that holds x, or None if some step is unbounded at this precision."""
    arithmetic_cost = 2 + int((bits / 700) ** 1.6)
    stack = [x]
    try:
        while stack:
            node = stack[-1]
            if node.bits < bits:
                waiting = len(stack)
                for arg in node.args:
                    if arg.bits < bits:
                        stack.append(arg)
                if len(stack) > waiting:
                    continue
                budget.spend(arithmetic_cost)
                node.ball = _step(node, bits, budget)
                node.bits = bits
            stack.pop()
    except ball.Unbounded:
        return None
    return x.ball


def _step(node: Real, bits: int, budget: Budget) -> Ball:
    op, args = node.op, node.args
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
        if (inner := enclose(node.data, bits, budget)) is None:
            raise ball.Unbounded
        return inner
    if op == real.REAL_ROOT:
        low, high = node.data
        return simple_root([arg.ball for arg in args], low, high, bits, budget)
    if op == real.DILOG:
        budget.spend(bits // 4 + int(bits * (bits / 1500) ** 1.6))
        return dilogarithm(args[0].ball, bits)
    if op == real.PI_MULTIPLE:
        return ball.multiply(
            ball.pi(bits), ball.rational(node.numerator, node.denominator, bits), bits
        )
    if op == real.POWER and node.denominator <= 2 and node.numerator.bit_length() <= 16:
        budget.spend(bits * bits // 150_000)
        return ball.power(args[0].ball, node.numerator, node.denominator, bits)
    return _transcendental(node, bits, budget)


def _transcendental(node: Real, bits: int, budget: Budget) -> Ball:
    op, first = node.op, node.args[0].ball
    size = bits + node.numerator.bit_length()
    budget.spend(15 + size * size // (30_000 if op in (real.COS, real.SIN) else 10_000))
    if op == real.ATAN2:
        return ball.atan2(first, node.args[1].ball, node.numerator, bits)
    if op == real.POWER:
        return ball.power(first, node.numerator, node.denominator, bits)
    if op in (real.COS, real.SIN):
        return ball.cos_sin(first, bits)[op == real.SIN]
    return {real.ACOS: ball.acos, real.EXP: ball.exp, real.LOG: ball.log}[op](first, bits)
