"""An independent high-precision check of results. It shares no code with the package."""

import ast
import operator
import re
from functools import lru_cache

import mpmath

mp = mpmath.MPContext()
mp.dps = 520

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS = {
    name: getattr(mp, name)
    for name in "sqrt cbrt sin cos tan cot asin acos atan atan2 exp log sinh cosh floor".split()
} | {
    "Abs": abs,
    "sign": mp.sign,
    "atan2": lambda y, x: mp.atan2(mp.re(y), mp.re(x)),
    "ceiling": mp.ceil,
    "Min": min,
    "Max": max,
    "polylog": lambda order, x: mp.re(mp.polylog(order, x)),
}


@lru_cache(maxsize=4096)
def _called(name, _precision, *args):
    return _FUNCTIONS[name](*args)


def _real_root(polynomial, index):
    """The roots are told apart by the signs on a grid."""
    grid = [mp.tan(mp.mpf(k) / 400) for k in range(-627, 628)]
    with mp.workdps(30):
        signs = [mp.sign(polynomial(x)) for x in grid]
    k = [k for k in range(len(grid) - 1) if signs[k] * signs[k + 1] < 0][index]
    return mp.findroot(polynomial, grid[k : k + 2], solver="anderson", verify=False, maxsteps=99)


def value(text, **names):
    """A closed form, read with Python's own parser."""

    def of(node, names):
        match node:
            case ast.Constant(number):
                return mp.mpf(str(number))
            case ast.Name(name):
                return {"pi": +mp.pi, "E": +mp.e, **names}[name]
            case ast.UnaryOp(ast.USub(), inner):
                return -of(inner, names)
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](of(left, names), of(right, names))
            case ast.Call(ast.Name("Subs"), [body, labels, values]):
                pairs = zip(labels.elts, values.elts, strict=True)
                return of(body, names | {label.id: of(v, names) for label, v in pairs})
            case ast.Call(ast.Name("CRootOf"), _):
                import sympy

                return mp.mpf(str(sympy.sympify(ast.unparse(node)).evalf(mp.dps)))
            case ast.Call(ast.Name("RealRoot"), [polynomial, index]):
                return _real_root(lambda x: of(polynomial, names | {"x": x}), index.value)
            case ast.Call(ast.Name(name), args):
                return _called(name, mp.prec, *(of(arg, names) for arg in args))
        raise AssertionError(f"unexpected {ast.dump(node)}")

    return of(ast.parse(str(text).replace("^", "**"), mode="eval").body, names)


def vector(entries):
    return mp.matrix([value(x) if isinstance(x, str) else x for x in entries])


def hat(w):
    return mp.matrix([[0, -w[2], w[1]], [w[2], 0, -w[0]], [-w[1], w[0], 0]])


def turn(axis, angle):
    """Rodrigues' formula."""
    axis = vector(axis)
    k = hat(axis / mp.norm(axis))
    return mp.eye(3) + mp.sin(angle) * k + (1 - mp.cos(angle)) * k * k


def pauli(w):
    return mp.matrix([[w[2], w[0] - 1j * w[1]], [w[0] + 1j * w[1], -w[2]]])


def spin(axis, angle):
    """exp(−i·angle·n·σ/2)"""
    axis = vector(axis)
    return mp.cos(angle / 2) * mp.eye(2) - 1j * mp.sin(angle / 2) * pauli(axis / mp.norm(axis))


def of_quaternion(w, x, y, z):
    return (
        turn([x, y, z], 2 * mp.atan2(mp.norm(vector([x, y, z])), w)) if x or y or z else mp.eye(3)
    )


def product(items, axes, step=turn, **names):
    """The product of the JSON `factors`."""
    result = step([0, 0, 1], mp.mpf(0))
    for item in items:
        if "repeat" in item:
            result *= product(item["factors"], axes, step) ** item["repeat"]
        else:
            result *= step(axes[item["axis"] - 1], value(item["angle"], **names))
    return result


def close(a, b, digits=100):
    return mp.norm(a - b, 1) < mp.mpf(10) ** -digits


def angle_between(a, b):
    """The angle of the rotation that takes one matrix to the other."""
    d = a.T * b
    sine = mp.norm(vector([d[2, 1] - d[1, 2], d[0, 2] - d[2, 0], d[1, 0] - d[0, 1]]))
    return mp.atan2(sine, d[0, 0] + d[1, 1] + d[2, 2] - 1)


def assert_digits(decimal, true, digits=15):
    """Right to half a unit in the last place."""
    if decimal == "0":
        assert abs(true) < mp.mpf(10) ** -400
        return
    mantissa = decimal.partition("e")[0].lstrip("-0.").replace(".", "")
    assert len(mantissa) == digits
    unit = abs(mp.mpf(decimal)) / int(mantissa)
    assert abs(mp.mpf(decimal) - true) <= unit * (0.5 + 1e-9), (decimal, mp.nstr(true, 30))


def flat(items):
    """Each distinct factor, with how many times it occurs."""
    for item in items:
        for inner in item.get("factors", [item]):
            yield inner, item.get("repeat", 1)


def assert_sound(result, target, digits=15):
    """Every word multiplies back, alternates, is in range, and has the digits that it prints."""
    data = result.to_dict()
    su2 = data["group"] == "su2"
    period = (4 if su2 else 2) * mp.pi
    for items in [data["factors"], *(s["factors"] for s in data.get("solutions", []))]:
        got = product(items, data["axes"], spin if su2 else turn)
        assert close(got * mp.expj(value(data["phase"])) if su2 else got, target)
        factors = list(flat(items))
        assert sum(times for _, times in factors) == data["count"]
        assert all(a["axis"] != b["axis"] for (a, _), (b, _) in zip(factors, factors[1:]))  # noqa: B905, RUF007
        for item, _ in factors:
            angle, time = value(item["angle"]), value(item["time"])
            assert abs(time * mp.norm(vector(data["axes"][item["axis"] - 1])) - angle) < 1e-100
            assert_digits(item["angle_decimal"], angle, digits)
            assert_digits(item["time_decimal"], time, digits)
            if data.get("signed"):
                assert -period / 2 < angle <= period / 2
            else:
                assert 0 <= angle < period
            assert angle != 0 or "shape" in data
    total = sum(abs(value(item["time"])) * times for item, times in flat(data["factors"]))
    assert abs(value(data["total_time"]) - total) < 1e-80
    assert_digits(data["total_time_decimal"], total, digits)
    return data


def tokens(text):
    """The numbers, names and operators of a form."""
    return len(re.findall(r"\*\*|\w+|[-+*/]", text))


def recurrences(r):
    """z, f and k̄ at 500 digits, straight from (13) and (14)."""
    zs, fs = [mp.mpf(-1)], []
    while not fs or fs[-1] < 1 - mp.mpf(10) ** -200:
        fs.append(mp.sqrt(1 - zs[-1] ** 2) / abs(r) + zs[-1])
        zs.append(2 * r**2 / (1 + r**2) * fs[-1] - zs[-1])
    return zs, fs
