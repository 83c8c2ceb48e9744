"""Command lines at and past the limits. Each must be answered or refused soon."""

import json

LONG = "7" * 100_000
NUMBERS = {
    "tower": "9^9^9^9",
    "exponent": "1e999999999",
    "exp tower": "exp(exp(exp(100)))",
    "tiny exp": "exp(-exp(30))",
    "high root": "2^(1/10^30)",
    "brackets": "(" * 10_000 + "1" + ")" * 10_000,
    "roots": "sqrt(" * 3000 + "2" + ")" * 3000,
    "roots in range": "sqrt(1+" * 90 + "2" + ")" * 90,
    "long number": LONG,
    "long fraction": f"1/{LONG}",
    "huge": "10^99999",
    "tiny": "1e-99999",
    "near one": "(1 + 10^-9999)^(10^9999)",
    "long sum": "+".join(f"sin({k})" for k in range(1, 200)),
    "hard root": "CRootOf(x^200 - 3*x^101 + 7*x^13 - 2, 1)",
    "high power": "(1 + sqrt(2) + sqrt(3))^50000/(1 + sqrt(2) + sqrt(3))^49999",
    "minus signs": "-" * 50_001 + "1",
}
STORED = {
    "format": 1, "kind": "factor", "group": "so3", "target": "Rz(1)", "tolerance": None,
    "axes": [["0", "0", "1"], ["1", "0", "1"]], "count": 1, "on_boundary": True, "exact": True,
    "total_time": "1", "total_time_decimal": "1.0",
}  # fmt: skip


def commands(folder):
    """(name, arguments). Files for verify are written to the folder."""
    for name, x in NUMBERS.items():
        x = f"({x})"
        turn = {"axis": 1, "angle": x, "angle_decimal": "1.0", "time": x, "time_decimal": "1.0"}
        (path := folder / f"{name}.json").write_text(json.dumps(STORED | {"factors": [turn]}))
        yield f"sign {name}", ["sign", x]
        yield f"factor {name}", ["factor", f"Rx({x})", "--angle", "60deg", "--format", "json"]
        yield f"quat {name}", ["factor", f"quat(1,2,{x},3)", "--angle", "60deg"]
        yield f"rho {name}", ["classify", "H", "--rho", x]
        yield f"check {name}", ["check", f"z(k) < {x}"]
        yield f"sweep {name}", ["sweep", f"Rx({x}*t)", "--angle", "60deg", "--over", "t=0..1"]
        yield f"verify {name}", ["verify", path]
    sixty = ["--angle", "60deg"]
    yield "power", ["factor", "quat(1,2,3,4)^(10^100)", *sixty]
    yield "nested powers", ["factor", "(" * 40 + "H*T" + ")^11*S" * 40, *sixty]
    yield "many turns", ["factor", "*".join(f"R{'xy'[k % 2]}({k})" for k in range(1, 9000)), *sixty]
    yield "digits", ["factor", "H", *sixty, "--digits", "1000000000"]
    yield "most factors", ["factor", "H", *sixty, "--max-factors", "9" * 4000]
    yield "long shape", ["factor", "H", *sixty, "--shape", "12" * 30_000]
    yield "terms", ["sequences", "--rho", "10^9", "--terms", "1000000000"]
    yield "formula terms", ["sequences", "--rho", "rho", "--terms", "100000"]
    yield "formulas", ["formulas", "--factors", "9" * 100]
    yield "index", ["check", "z(10^100*k) == -cos(10^100*k*beta)"]
    yield "far index", ["check", "z(10^6) == -cos(10^6*beta)"]
    yield "high degree", ["check", "(z(k) + f(k) + rho)^1000 > 0"]
    yield "dense", ["check", "(z(k) + f(k) + rho + psi)^24 >= -1 + sin(k)"]
    yield "derivative", ["check", "diff(diff(sqrt(2 + z(k))/(3 + f(k)), rho, 8), rho, 8) > 0"]
    sums = "Sum(Sum(Sum(Sum(a*b*c*d, (a, 0, b)), (b, 0, c)), (c, 0, d)), (d, 0, 300)) > 0"
    yield "nested sums", ["check", sums]
    yield "long sum", ["check", "Sum(z(j), (j, 0, 10^9)) < 0"]
    yield "high Chebyshev", ["check", "chebyshevt(10^9, psi) <= 1"]
    yield "alternatives", ["check", " or ".join(f"(z(k) < {n} and f(k) < {n})" for n in range(40))]
    yield "matrix power", ["check", "Z2^(10^100) == Z2"]
    yield "family power", ["sweep", "quat(1,t,3,4)^(10^100)", *sixty, "--over", "t=0..1"]
    yield "family degree", ["sweep", "quat(1,t^10^9,3,4)", *sixty, "--over", "t=0..1"]
    yield "family harmonics", ["sweep", "Rx(t)*Ry(10^6*t)", *sixty, "--over", "t=0..1"]
    yield "family range", ["sweep", "Rx(t)", *sixty, "--over", "t=0..10^100"]
    yield "family of long words", ["sweep", "Rx(t)", "--rho", "10^9", "--over", "t=0..1"]
    yield "family of close axes", ["sweep", "X", "--angle", "t", "--over", "t=10^-9..1"]
    yield "endless file", ["factor", "@/dev/zero", *sixty]
    (deep := folder / "deep.json").write_text("[" * 100_000)
    yield "deep json", ["verify", deep]
    yield "deep matrix", ["factor", f"@{deep}", *sixty]
