"""The fields `op` and `data` of a Real are read only inside `_trusted/exact`."""

import ast

import pytest
from places import ROOT

EXACT = ROOT / "symeuler" / "_trusted" / "exact"
PRIVATE_FIELDS = {"op", "data"}
# The test sees no types, so it is told which attributes of these names belong to other objects.
NOT_OF_A_REAL = {"circuit.data"}  # the instructions of a Qiskit circuit


def uses_of_private_fields(text):
    """Return the line of each attribute or pattern that names such a field."""
    lines = []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Attribute):
            if node.attr in PRIVATE_FIELDS and ast.unparse(node) not in NOT_OF_A_REAL:
                lines.append(node.lineno)
        elif isinstance(node, ast.MatchClass):
            is_real = ast.unparse(node.cls).split(".")[-1] == "Real"
            if is_real and PRIVATE_FIELDS & set(node.kwd_attrs):
                lines.append(node.lineno)
    return lines


def test_no_other_file_reads_the_private_fields():
    found = []
    for path in [*(ROOT / "symeuler").rglob("*.py"), *(ROOT / "proofs").rglob("*.py")]:
        if not path.is_relative_to(EXACT):
            for line in uses_of_private_fields(path.read_text(encoding="utf-8")):
                found.append(f"{path.relative_to(ROOT)}:{line}")
    assert found == [], "ask the number by name, as in x.is_sum or x.name"


@pytest.mark.parametrize(
    "text", ["x.op == ADD", "x.args[0].data.low", "match x:\n case Real(op='add'): pass"]
)
def test_a_read_is_seen(text):
    assert uses_of_private_fields(text)
