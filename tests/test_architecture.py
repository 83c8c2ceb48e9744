import ast
import tomllib
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name

import pytest
from places import ROOT

import symeuler
from symeuler._commands.main import commands

# Each room imports only from itself and from those before it.
ROOMS = [
    "_trusted.errors",
    "_trusted.limits",
    "_trusted.matrices",
    "_trusted.syntax",
    "_trusted.exact",
    "_trusted.numbers",
    "_trusted.kernel",
    "_trusted.statements",
    "_algebra.forms",
    "_algebra.roots",
    "_algebra.domains",
    "_algebra.series",
    "_document",
    "_rotations.geometry",
    "_rotations.paper",
    "_rotations.pair",
    "_rotations.chains",
    "_rotations.noise",
    "_rotations.placing",
    "_rotations.least_time",
    "_rotations.solving",
    "_rotations.margins",
    "_rotations.control_values",
    "_rotations.families",
    "_rotations.arrays",
    "_input",
    "_verify",
    "_prover",
    "proofs",
    "_commands",
    "paper",
    "__main__",
]
SOLVERS = ROOMS[ROOMS.index("_rotations.pair") : ROOMS.index("_input")]
NEVER = {
    "_trusted.kernel": ["_trusted.syntax"],
    "_verify": SOLVERS,
    "_prover": SOLVERS,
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


def is_inside(module, room):
    return f"{module}.".startswith(f"symeuler.{room}.")


def room_of(module):
    """The room of a module, or None for a package that only holds rooms."""
    return next((room for room in ROOMS if is_inside(module, room)), None)


@pytest.mark.parametrize("room", ROOMS)
def test_a_room_imports_only_from_those_before_it(room):
    allowed = set(ROOMS[: ROOMS.index(room) + 1]) - set(NEVER.get(room, []))
    own = [name for name in MODULES if is_inside(name, room)]
    assert own
    for name in own:
        for imported in IMPORTS[name]:
            if imported == "symeuler":  # a command's options call the public function
                assert name.endswith(("options", "main")), name
            else:
                assert room_of(imported) in allowed, f"{name} imports {imported}"


def test_trusted_code_imports_nothing_else():
    trusted = {name for name in MODULES if is_inside(name, "_trusted")}
    for name in trusted:
        assert IMPORTS[name] <= trusted, name


def test_the_verifier_reaches_no_solver_by_any_path():
    reached = {name for name in MODULES if is_inside(name, "_verify")}
    waiting = list(reached)
    while waiting:
        new = IMPORTS[waiting.pop()] - reached
        reached |= new
        waiting += new
    assert [name for name in reached if room_of(name) in SOLVERS] == []


def test_every_module_is_in_a_room():
    outside = {name for name in MODULES if room_of(name) is None}
    assert outside == {"symeuler", "symeuler._trusted", "symeuler._algebra", "symeuler._rotations"}


def test_no_two_modules_share_a_name():
    names = Counter(path.stem for path in SOURCES if path.stem != "__init__")
    assert [name for name, times in names.items() if times > 1] == []


def test_each_command_has_one_folder():
    for name, command in commands.commands.items():
        assert command.callback.__module__ == f"symeuler._commands.{name}.{name}_options"
        assert getattr(symeuler, name).__module__ == f"symeuler._commands.{name}.{name}"


def test_the_tests_mirror_the_package():
    for path in (ROOT / "tests").rglob("test_*.py"):
        folders = path.parent.relative_to(ROOT / "tests").parts
        if folders:
            assert f"symeuler._{'.'.join(folders)}" in MODULES, path


def test_no_imports_go_in_a_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(MODULES)


@pytest.mark.parametrize("guard", ["if TYPE_CHECKING:", "def late():"])
def test_a_hidden_circle_is_seen(guard):
    name = "symeuler._rotations.pair.count"
    hidden = imports_of(name, f"{guard}\n    from symeuler._rotations.pair import angles")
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


@pytest.mark.parametrize(
    "package", [name for name, path in MODULES.items() if path.stem == "__init__"]
)
def test_a_package_says_what_each_of_its_modules_is_for(package):
    docstring = ast.get_docstring(ast.parse(MODULES[package].read_text()))
    for name in MODULES:
        parent, _, module = name.rpartition(".")
        if parent == package and module not in ("__main__", "proofs"):
            assert f"`{module}`" in docstring, name
