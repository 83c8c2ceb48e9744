"""A result of every kind, with the awkward cases of each."""

from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

import symeuler
from symeuler import Axes, OutOfReach, check, classify, control, factor, formulas, sequences, sweep

HOSTILE = r"\input{/etc/passwd} $x^2_1$ % & # ~ { ] -- é `a` <b>|"


def results():
    sixty, skew = Axes.from_angle("60deg"), Axes("[1,2,3]", "[2,2,3]")
    yield from (factor(t, sixty, all=True) for t in ("I", "H", "quat_xyzw(1,2,3,4)"))
    yield from (factor("X", Axes.from_rho(r)) for r in ("2", "10^9", "10^60"))
    yield factor("Rx(9/7)*Ry(1 + 10^-200)", skew, digits=300)
    yield factor("Rx(1)*Ry(2)*Rz(1/3)*R([1,2,2],40deg)*T^3", Axes.from_angle("17deg"))
    yield factor(Rotation.from_euler("zyx", [0.1, 0.2, 0.3]), sixty)
    yield from (factor(t, Axes.from_angle("50deg")) for t in ("X", "T^3", "[[1,1],[1,-1]]/sqrt(2)"))
    yield factor("T*H", sixty, group="su2", signed=True)
    yield factor(np.array([[0.866, -0.5, 0], [0.5, 0.866, 0], [0, 0, 1]]), Axes("x", "y"))
    yield factor("X", Axes.from_angle("10deg"), max_factors=4)
    yield factor(axes=skew, from_="|+i>", to="[1,2,2]")
    try:
        factor("Ry(101deg)", Axes.from_angle("50deg"), shape="121")
    except OutOfReach as error:
        yield error._report
    yield from (
        classify(t, a) for t, a in (("I", sixty), ("X", skew), ("H", Axes.from_rho("10^9")))
    )
    yield from (sequences(rho=r) for r in ("0", "2", "40", "pi"))
    yield sequences(rho="rho", terms=14)
    yield from (formulas(factors=s, rightmost=2) for s in (1, 2, 3, 6, 41))
    yield sweep("Rx(t)", angle="30deg", over="t=0..pi", angles=True)
    yield sweep("Rx(t_1)*Ry(3*t_1)*H", angle="30deg", over="t_1=0..pi")
    yield sweep("Rx(t)*Ry(t)", angle="20deg", over="t=0..2*pi")
    yield sweep("Rx(t)*Ry(t)", angle="40deg", over="t=0..2", angles=True)
    yield sweep("Rx(1)*Ry(2)", rho="t", over="t=0..3")
    yield sweep("Ry(t)", angle="40deg", over="t=0..pi", shape="121", all=True)
    yield sweep("Rx(a)*Ry(b)", angle="50deg", over=["a=0..pi", "b=0..pi"])
    yield from (formulas("Rx(t)", angle="d", **asked) for asked in ({}, {"shape": "2121"}))
    yield formulas("Ry(t)", angle="d", factors="s", assume="0 < d < pi/2")
    yield symeuler.shares(Axes.from_angle("45deg"))
    yield sequences(Axes.from_angle("20deg"))
    yield sequences(angle="d")
    yield symeuler.shares(rho="r")
    yield symeuler.shares(angle="d", assume="pi/4 <= d < pi/3")
    yield from (formulas(angle="d", count=count) for count in (2, 4, "most", "s"))
    yield formulas("Ry(t)", angle="40deg", count="most")
    yield sweep("H", angle="d", over="d=0..pi/2")
    yield sweep("Ry(t)", angle="d", over=["t=0..1", "d=0..pi/2"])
    yield sweep("Rx(t)", ["z", "[1,0,1]", "[0,1,3]"], shape=123, over="t=0..pi", angles=True)
    yield classify("Rx(1)", Axes("z", "[1,0,1]", "[0,1,3]"), shape=123)
    yield symeuler.series("Ry(t)", angle="d", at="t=2*d", side="below", all=True)
    yield symeuler.series("Ry(t)", angle="d", at="t=4*d", side="above", order=4)
    yield symeuler.series("Rx(t)", angle="1/30", at="t=1", side="above")
    yield symeuler.series(of="a/t + z(2)*sqrt(t)", at="t=0", side="above", assume="rho > 2")
    yield symeuler.series(of="acos(1 - t)", at="t=0", side="above", order=12)
    try:
        symeuler.series("Ry(t)", angle="d", at="t=2*d", side="above", shape=121)
    except OutOfReach as error:
        yield error._shown
    yield symeuler.prove("eq-20")
    yield symeuler.prove("eq-20", "eq-3", "eq-27")
    wrist = Axes("z", "[1,0,1]", "[1,1,0]")
    yield from (factor("R([1,2,3],2)", wrist, shape=s, all=True) for s in (123, 1231))
    yield factor("X", Axes("z", "[1,0,50]", "[0,1,50]"))
    yield formulas("Rx(t)", wrist, shape=123)
    yield factor("Y", Axes.from_angle("120deg"), quickest=True, max_factors=8)
    yield factor("Ry(1)", sixty, signed=True, quickest=True, max_factors=5)
    yield control("H", drift="z", control="x", bound=2, quickest=True, max_switches="oo")
    yield factor("qreg q[1]; h q; measure q -> c;", shape="zyx", near="1,2,9", all=True)
    try:
        factor("H", shape="zxz", limits=["0..1"] * 3)
    except OutOfReach as error:
        yield error._shown
    yield symeuler.verify([factor("H", sixty), HOSTILE])
    yield control("H", drift="z", control="x", values="0.1,0,-0.1")
    yield control("X", drift="z", control="x", values="1/10^6,-1/10^6")
    yield control("H", drift="z", control="x", bound=10, group="su2")
    yield check("z(k)^2^1 - 0.25*f(k)/(1 + rho^2)/3 < 1e-80 - abs(psi)*10deg", assume="k < kbar")
    yield check("transpose(T_tilde)*[[1,0,0],[0,1,0],[0,0,1]] == T_tilde")
    yield check("Sum(z(j+1) - z(j), (j, 0, k)) == z(k+1) + 1", assume="k >= 0", proof=True)
    yield check("Sum(j^3, (j, 1, k)) == Sum(j, (j, 1, k))^2")
    yield check("MIN(Ry(t)) <= 3 or t > beta", real="t", assume="t > 0", proof=True)
    yield check(Path(__file__).parents[1] / "examples" / "lemmas.txt", proof=True)
    yield symeuler.verify({**factor("H", sixty).to_dict(), "count": 4})
