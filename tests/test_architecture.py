import ast
import tomllib
from pathlib import Path

import pytest

import symeuler

ROOT = Path(__file__).parents[1]
LAYERS = (
    "_errors _limits _output _syntax _exact _kernel _statements _forms _equations _document "
    "_geometry _reading _solver _paper _verify _prover proofs _views _plot _api paper __init__ "
    "_cli __main__"
).split()
NEVER = {
    "_kernel": {"_syntax", "_document"},
    "_paper": {"_solver"},
    "_verify": {"_solver"},
    "_prover": {"_solver"},
}
SOURCES = sorted([*(ROOT / "symeuler").rglob("*.py"), *(ROOT / "proofs").glob("*.py")])


def imported_layers(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module == "symeuler":
            yield from (alias.name if alias.name in LAYERS else "__init__" for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith("symeuler."):
            yield node.module.split(".")[1]
        elif isinstance(node, ast.Import):
            yield from (
                [*a.name.split("."), "__init__"][1]
                for a in node.names
                if a.name.startswith("symeuler")
            )


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_before_it(layer):
    allowed = set(LAYERS[: LAYERS.index(layer) + 1]) - NEVER.get(layer, set())
    own = [
        p
        for p in SOURCES
        if layer
        == p.relative_to(ROOT).parts[p.is_relative_to(ROOT / "symeuler")].removesuffix(".py")
    ]
    assert own
    for path in own:
        assert set(imported_layers(ast.parse(path.read_text()))) <= allowed, path


def test_no_text_is_ever_run_and_no_heuristic_decides():
    banned = {"eval", "exec", "sympify", "parse_expr", "simplify", "nsimplify", "equals"}
    for path in SOURCES:
        calls = (
            node.func
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.Call)
        )
        assert not {getattr(f, "id", None) or getattr(f, "attr", None) for f in calls} & banned, (
            path
        )


def test_every_package_is_in_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join(p.parent.relative_to(ROOT).parts) for p in (ROOT / "symeuler").rglob("__init__.py")
    }
    assert set(listed) == found | {"symeuler.proofs"}


def test_the_public_names_exist_and_are_documented():
    reference = (ROOT / "docs" / "reference.md").read_text()
    for name in symeuler.__all__:
        assert getattr(symeuler, name).__doc__ and f"`{name}" in reference, name
