"""Prove an inequality on bounded ranges with Coq-Interval, which cannot refute one."""

from __future__ import annotations

import ast
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from benchmarks.provers.outcomes import TIME_LIMIT, CannotState, Outcome
from benchmarks.provers.statements import Relation, Statement, relation

_HEADER = """From Coq Require Import Reals.
From Interval Require Import Tactic.
Open Scope R_scope.
"""
_START_UP = 20  # seconds that coqc may take beyond the limit; it loads its libraries in about 2
_DEPTH = 15  # halvings for each variable; by default all the variables share this many
_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_FUNCTIONS = {
    "abs": "Rabs",
    "atan": "atan",
    "cos": "cos",
    "exp": "exp",
    "log": "ln",
    "sin": "sin",
    "sqrt": "sqrt",
    "tan": "tan",
}


def _coqc(script: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "claim.v").write_text(_HEADER + script)
        command = ["coqc", "-q", "claim.v"]
        limit = TIME_LIMIT + _START_UP
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=limit)


def is_installed() -> bool:
    if shutil.which("coqc") is None:
        return False
    return _coqc("").returncode == 0


def _term(node: ast.expr, names: list[str]) -> str:
    match node:
        case ast.Constant(int(number)):
            return str(number)
        case ast.Name("pi"):
            return "PI"
        case ast.Name(name) if name in names:
            return name
        case ast.UnaryOp(ast.USub(), inner):
            return f"(- {_term(inner, names)})"
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
            return f"({_term(base, names)} ^ {exponent})"
        case ast.BinOp(left, operation, right) if type(operation) in _ARITHMETIC:
            return f"({_term(left, names)} {_ARITHMETIC[type(operation)]} {_term(right, names)})"
        case ast.Call(ast.Name(name), [inner]) if name in _FUNCTIONS:
            return f"({_FUNCTIONS[name]} {_term(inner, names)})"
    raise CannotState(ast.unparse(node))


def _inequality(compared: Relation, names: list[str]) -> str:
    if compared.comparison not in _COMPARISONS:
        raise CannotState("an equation")
    left = _term(compared.left, names)
    right = _term(compared.right, names)
    return f"{left} {_COMPARISONS[compared.comparison]} {right}"


def _with_constant_bound(claim: Relation, names: list[str]) -> Relation:
    """Move the right side to the left if it has a variable, since the tactic needs a constant."""
    for node in ast.walk(claim.right):
        if isinstance(node, ast.Name) and node.id in names:
            difference = ast.BinOp(claim.left, ast.Sub(), claim.right)
            return Relation(difference, claim.comparison, ast.Constant(0))
    return claim


def translate(statement: Statement) -> str:
    """Return the statement as a proposition of Coq."""
    names = [variable.name for variable in statement.variables]
    parts = []
    for variable in statement.variables:
        if variable.is_integer or variable.upper is None:
            raise CannotState(variable.text)
        parts += [_inequality(bound, names) for bound in variable.bounds]
    claim = _with_constant_bound(relation(statement.claim), names)
    parts.append(_inequality(claim, names))
    return f"forall {' '.join(names)} : R, {' -> '.join(parts)}"


def run(statement: Statement) -> Outcome:
    """Return whether it is proved, with Coq's own time for the tactic and `Qed`."""
    goal = translate(statement)
    options = [f"i_bisect {variable.name}" for variable in statement.variables]
    options.append(f"i_taylor {statement.variables[0].name}")
    options.append(f"i_depth {_DEPTH * len(statement.variables)}")
    tactic = f"interval with ({', '.join(options)})"
    script = f"Goal {goal}.\nProof. intros. Time Timeout {TIME_LIMIT} {tactic}. Time Qed.\n"
    try:
        done = _coqc(script)
    except subprocess.TimeoutExpired:
        return Outcome(None, TIME_LIMIT)
    times = re.findall(r"transaction in ([\d.]+) secs", done.stdout)
    seconds = sum(map(float, times))
    if done.returncode == 0:
        return Outcome(True, seconds)
    gave_up = "Numerical evaluation failed" in done.stderr or "Timeout" in done.stderr
    if not gave_up:
        raise RuntimeError(f"Coq did not take {statement.claim}:\n{done.stderr}")
    return Outcome(None, seconds)
