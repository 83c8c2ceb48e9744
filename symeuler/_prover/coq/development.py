"""This module reads the Coq files that come with the package, and has `coqc` check them."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

from symeuler._trusted.errors import InputError, Undecided

# The real numbers of Coq's standard library rest on these axioms.
ASSUMPTIONS = ("sig_forall_dec", "sig_not_dec", "functional_extensionality_dep", "classic")
_PATIENCE = 1800  # seconds for one file
_LONGEST_COMPLAINT = 2000  # characters that are quoted from the end of what coqc says
_KEY_LENGTH = 24  # hexadecimal digits in the name of a cache, too many to agree by chance


def statement_of(folder: Path, name: str) -> str:
    """Return a statement as `Statements.v` has it, on one line and without comments."""
    text = re.sub(r"\(\*.*?\*\)", "", (folder / "Statements.v").read_text(), flags=re.DOTALL)
    [body] = re.findall(rf"^Definition {name} :=(.*?)\.\s*$", text, re.DOTALL | re.MULTILINE)
    return " ".join(body.split())


def _coqc(folder: Path, *arguments: str) -> str:
    """Run coqc in a folder and return what it prints, or raise Undecided if it fails."""
    program = shutil.which("coqc")
    if program is None:
        raise InputError(
            "this needs Coq 8.16, and coqc is not on the PATH. Install it with `apt install coq` "
            "on Debian 12, or with `opam install coq.8.16.1`"
        )
    command = [program, "-q", "-Q", ".", "Symeuler", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=_PATIENCE)
    if done.returncode != 0:
        complaint = done.stderr.strip()[-_LONGEST_COMPLAINT:]
        raise Undecided(f"coqc did not accept {arguments[-1]}, which is for Coq 8.16: {complaint}")
    return done.stdout


def _in_order(sources: dict[str, str]) -> list[str]:
    """Return the names of the files, each after those that it imports."""
    imports: dict[str, list[str]] = {}
    for name, text in sources.items():
        imports[name] = []
        for listed in re.findall(r"From Symeuler Require (?:Import )?(.*)\.", text):
            imports[name] += listed.split()
    return list(TopologicalSorter(imports).static_order())


def _cache_for(sources: dict[str, str], version: str) -> Path:
    """Return the folder that keeps what this version of Coq makes of these sources."""
    digest = hashlib.sha256(repr((sources, version)).encode()).hexdigest()
    home = os.environ.get("XDG_CACHE_HOME")
    if not home:
        home = os.path.expanduser("~/.cache")
    return Path(home) / "symeuler" / f"coq-{digest[:_KEY_LENGTH]}"


def _compile(name: str, source: str, draft: Path, cache: Path) -> None:
    """Put one compiled file in the draft folder, from the cache if it is there."""
    stored = cache / f"{name}.vo"
    made = draft / f"{name}.vo"
    with suppress(OSError):
        shutil.copyfile(stored, made)
        return
    made.with_suffix(".v").write_text(source)
    _coqc(draft, f"{name}.v")
    with suppress(OSError):  # without a cache, it is only slower
        cache.mkdir(parents=True, exist_ok=True)
        # The copy is renamed once it is whole, so that no other process reads a part of it.
        copy = cache / f"{name}.{os.getpid()}"
        shutil.copyfile(made, copy)
        copy.replace(stored)


@contextmanager
def _compiled(sources: dict[str, str], progress: Callable[[int], None]) -> Iterator[Path]:
    """Yield a temporary folder that holds the compiled files."""
    with tempfile.TemporaryDirectory(prefix="symeuler-") as scratch:
        draft = Path(scratch)
        cache = _cache_for(sources, _coqc(draft, "--version"))
        for done, name in enumerate(_in_order(sources)):
            progress(done)
            _compile(name, sources[name], draft, cache)
        yield draft


def _checking_file(modules: Iterable[str], names: Sequence[str]) -> str:
    """Return a file that matches each theorem with its statement, and prints what they assume."""
    proofs = "".join(f", ({name}_holds : Statements.{name})" for name in names)
    return (
        f"From Symeuler Require Import {' '.join(modules)}.\n"
        f"Definition checked := (I{proofs}).\n"
        "Print Assumptions checked.\n"
    )


def _further_assumptions(printed: str) -> list[str]:
    """Return the names that `Print Assumptions` lists, other than the usual ones."""
    further = []
    for name in re.findall(r"^(\S+)", printed, re.MULTILINE):
        unqualified = name.split(".")[-1]
        if name != "Axioms:" and unqualified not in ASSUMPTIONS:
            further.append(name)
    return further


def check_theorems(
    folder: Path, names: Sequence[str], progress: Callable[[int, int], None]
) -> None:
    """Raise Undecided unless each theorem is proved as stated, from the usual assumptions alone."""
    paths = sorted(path for path in folder.glob("*.v") if path.stem != "Kernel")
    sources = {path.stem: path.read_text() for path in paths}
    total = len(sources) + 1  # the last file is the one that checks
    with _compiled(sources, lambda done: progress(done, total)) as draft:
        progress(len(sources), total)
        (draft / "Check.v").write_text(_checking_file(sources, names))
        printed = _coqc(draft, "Check.v")
    further = _further_assumptions(printed)
    if further:
        raise Undecided(f"the proofs in Coq assume {', '.join(further)}")
