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

from symeuler._prover.coq import coq_lemmas
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.kernel.axioms import AXIOMS

# The real numbers of Coq's standard library rest on these axioms.
ASSUMPTIONS = ("sig_forall_dec", "sig_not_dec", "functional_extensionality_dep", "classic")
_PATIENCE = 1800  # seconds for one file
_LONGEST_COMPLAINT = 2000  # characters that are quoted from the end of what coqc says
_KEY_LENGTH = 24  # hexadecimal digits in the name of a cache, too many to agree by chance
_KERNEL = "Kernel"  # the file about the kernel, which shares no definition with the others

_HOW_TO_GET_COQ = (
    "Install Coq 8.16 with `apt install coq` on Debian 12, or with `opam install coq.8.16.1`"
)

# This is the kernel's mean-value rule, for the term F in the values that the program P computes.
_MEAN_VALUE_RULE = """forall P F a b, exists c, forall at_a at_b,
  a < b -> Calculus.continuous P a at_a -> Calculus.continuous P b at_b -> a < c /\\ c < b /\\
  forall at_c ds, Calculus.smooth P c at_c ds ->
  Calculus.value F at_b - Calculus.value F at_a = Calculus.slope F at_c ds * (b - a)"""


def statement_of(folder: Path, name: str) -> str:
    """Return a statement as `Statements.v` has it, on one line and without comments."""
    text = re.sub(r"\(\*.*?\*\)", "", (folder / "Statements.v").read_text(), flags=re.DOTALL)
    [body] = re.findall(rf"^Definition {name} :=(.*?)\.\s*$", text, re.DOTALL | re.MULTILINE)
    return " ".join(body.split())


def _find_coqc() -> str:
    """Return the path of coqc, or raise InputError with the way to get it."""
    program = shutil.which("coqc")
    if program is not None:
        return program
    if shutil.which("rocq") is not None:
        raise InputError(
            "the PATH has rocq but no coqc. Rocq is Coq's name from version 9 on, and the proofs "
            f"are for Coq 8.16: they have not been tried with Rocq. {_HOW_TO_GET_COQ}"
        )
    raise InputError(f"this needs Coq 8.16, and coqc is not on the PATH. {_HOW_TO_GET_COQ}")


def _coqc(folder: Path, *arguments: str) -> str:
    """Run coqc in a folder and return what it prints, or raise Undecided if it fails."""
    command = [_find_coqc(), "-q", "-Q", ".", "Symeuler", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=_PATIENCE)
    if done.returncode != 0:
        complaint = done.stderr.strip()[-_LONGEST_COMPLAINT:]
        raise Undecided(
            f"coqc did not accept {arguments[-1]}: {complaint}\n"
            "The proofs are accepted by Coq 8.16.1, and not by 8.12.2. No other version has been "
            f"tried, nor has Rocq, as Coq is called from version 9 on. {_HOW_TO_GET_COQ}"
        )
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


def _printing_assumptions(proofs: Iterable[str]) -> str:
    """Return the commands that print all that these proofs assume."""
    listed = "".join(f", {proof}" for proof in proofs)
    return f"Definition checked := (I{listed}).\nPrint Assumptions checked.\n"


def _theorems_file(modules: Iterable[str], names: Sequence[str]) -> str:
    """Return a file that matches each theorem with its statement, and prints what they assume."""
    proofs = [f"({name}_holds : Statements.{name})" for name in names]
    return f"From Symeuler Require Import {' '.join(modules)}.\n{_printing_assumptions(proofs)}"


def _axioms_file() -> str:
    """Return a file that derives each axiom as the kernel has it, and prints what they assume."""
    parts = ["Require Import Reals Lra.", f"From Symeuler Require Import {_KERNEL}."]
    proofs = [f"(Calculus.mean_value : {_MEAN_VALUE_RULE})"]
    for name, axiom in AXIOMS.items():
        parts.append(coq_lemmas.axiom(name, axiom.statement))
        proofs.append(coq_lemmas.coq_name(name))
    parts.append(_printing_assumptions(proofs))
    return "\n".join(parts)


def _further_assumptions(printed: str) -> list[str]:
    """Return the names that `Print Assumptions` lists, other than the usual ones."""
    further = []
    for name in re.findall(r"^(\S+)", printed, re.MULTILINE):
        unqualified = name.split(".")[-1]
        if name != "Axioms:" and unqualified not in ASSUMPTIONS:
            further.append(name)
    return further


def _check(draft: Path, name: str, text: str) -> None:
    """Raise Undecided unless Coq accepts this file, and it prints only the usual assumptions."""
    (draft / name).write_text(text)
    further = _further_assumptions(_coqc(draft, name))
    if further:
        raise Undecided(f"the proofs in Coq assume {', '.join(further)}")


def check_theorems(
    folder: Path, names: Sequence[str], progress: Callable[[int, int], None]
) -> None:
    """Raise Undecided unless each theorem is proved as stated, from the usual assumptions alone."""
    paths = sorted(path for path in folder.glob("*.v") if path.stem != _KERNEL)
    sources = {path.stem: path.read_text() for path in paths}
    total = len(sources) + 1  # the last file is the one that checks
    with _compiled(sources, lambda done: progress(done, total)) as draft:
        progress(len(sources), total)
        _check(draft, "Check.v", _theorems_file(sources, names))


def check_kernel(folder: Path) -> None:
    """Raise Undecided unless `Kernel.v` proves the kernel's axioms and its mean-value rule.

    Each axiom is written out from the kernel's own list. Only the usual assumptions are allowed.
    """
    sources = {_KERNEL: (folder / f"{_KERNEL}.v").read_text()}
    with _compiled(sources, lambda done: None) as draft:
        _check(draft, "CheckKernel.v", _axioms_file())
