import ast
import tomllib
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import symeuler

ROOT = Path(__file__).parents[1]
LAYERS = (
    "_errors _limits _output _syntax _exact _kernel _statements _forms _equations _document "
    "_geometry _reading _solver _arrays _paper _verify _prover _judgement _coq proofs _views _plot "
    "_api paper __init__ _cli __main__"
).split()
NEVER = {
    "_kernel": {"_syntax", "_forms", "_document"},
    "_paper": {"_solver"},
    "_verify": {"_solver"},
    "_prover": {"_solver"},
}
SOURCES = sorted([*(ROOT / "symeuler").rglob("*.py"), *(ROOT / "proofs").glob("*.py")])


def module_of(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    parts = parts if parts[0] == "symeuler" else ("symeuler", *parts)
    return ".".join(parts).removesuffix(".__init__")


MODULES = {module_of(path): path for path in SOURCES}


def imports_of(name, text):
    """Our own modules that are imported anywhere in the text, however late or conditionally."""
    package = name if MODULES[name].stem == "__init__" else name.rpartition(".")[0]
    found = set()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            inside = (f"{base}.{alias.name}" for alias in node.names)
            found |= {module if module in MODULES else base for module in inside}
    return found & MODULES.keys()


IMPORTS = {name: imports_of(name, path.read_text()) for name, path in MODULES.items()}


def layer_of(module):
    return [*module.split("."), "__init__"][1]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_before_it(layer):
    allowed = set(LAYERS[: LAYERS.index(layer) + 1]) - NEVER.get(layer, set())
    own = [name for name in MODULES if layer_of(name) == layer]
    assert own
    for name in own:
        assert set(map(layer_of, IMPORTS[name])) <= allowed, name


def test_every_module_is_in_a_layer():
    assert set(map(layer_of, MODULES)) == set(LAYERS)


def test_no_imports_go_in_a_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(MODULES)


@pytest.mark.parametrize("guard", ["if TYPE_CHECKING:", "def late():"])
def test_a_hidden_circle_is_seen(guard):
    name = "symeuler._solver.count"
    hidden = imports_of(name, f"{guard}\n    from symeuler._solver import angles")
    with pytest.raises(CycleError):
        TopologicalSorter(IMPORTS | {name: hidden}).prepare()


def test_no_two_classes_share_a_name():
    trees = (ast.parse(path.read_text()) for path in SOURCES)
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert [name for name, times in names.items() if times > 1 and name[0] != "_"] == []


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
