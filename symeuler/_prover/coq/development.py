"""The Coq files that are installed with the package: their statements, and a check by `coqc`."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

from symeuler._trusted.errors import InputError, Undecided

# What the standard library's real numbers rest on.
ASSUMPTIONS = ("sig_forall_dec", "sig_not_dec", "functional_extensionality_dep", "classic")
_PATIENCE = 1800  # seconds for one file


def statement_of(folder: Path, name: str) -> str:
    """As `Statements.v` has it, on one line and without comments."""
    text = re.sub(r"\(\*.*?\*\)", "", (folder / "Statements.v").read_text(), flags=re.DOTALL)
    [body] = re.findall(rf"^Definition {name} :=(.*?)\.\s*$", text, re.DOTALL | re.MULTILINE)
    return " ".join(body.split())


def _coqc(folder: Path, *arguments: str) -> str:
    if (program := shutil.which("coqc")) is None:
        raise InputError(
            "this needs Coq 8.16, and coqc is not on the PATH. Install it with `apt install coq` "
            "on Debian 12, or with `opam install coq.8.16.1`"
        )
    command = [program, "-q", "-Q", ".", "Symeuler", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=_PATIENCE)
    if done.returncode:
        complaint = done.stderr.strip()[-2000:]
        raise Undecided(f"coqc did not accept {arguments[-1]}, which is for Coq 8.16: {complaint}")
    return done.stdout


def _in_order(sources: dict[str, str]) -> list[str]:
    def imports(text: str) -> list[str]:
        return " ".join(re.findall(r"From Symeuler Require (?:Import )?(.*)\.", text)).split()

    return list(TopologicalSorter({n: imports(t) for n, t in sources.items()}).static_order())


@contextmanager
def _compiled(sources: dict[str, str], progress: Callable[[int], None]) -> Iterator[Path]:
    """A folder of the compiled files. They are cached by the sources and Coq's version."""
    with tempfile.TemporaryDirectory(prefix="symeuler-") as scratch:
        draft = Path(scratch)
        digest = hashlib.sha256(repr((sources, _coqc(draft, "--version"))).encode()).hexdigest()
        cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
        kept = cache / "symeuler" / f"coq-{digest[:24]}"
        for done, name in enumerate(_in_order(sources)):
            progress(done)
            stored, made = kept / f"{name}.vo", draft / f"{name}.vo"
            with suppress(OSError):
                shutil.copyfile(stored, made)
                continue
            made.with_suffix(".v").write_text(sources[name])
            _coqc(draft, f"{name}.v")
            with suppress(OSError):  # without a cache, it is only slower
                kept.mkdir(parents=True, exist_ok=True)
                Path(shutil.copyfile(made, kept / f"{name}.{os.getpid()}")).replace(stored)
        yield draft


def check_theorems(
    folder: Path, names: Sequence[str], progress: Callable[[int, int], None]
) -> None:
    """Raises Undecided unless each is proved as stated, from the usual assumptions alone."""
    paths = sorted(path for path in folder.glob("*.v") if path.stem != "Kernel")
    sources = {path.stem: path.read_text() for path in paths}
    with _compiled(sources, lambda done: progress(done, len(sources) + 1)) as draft:
        progress(len(sources), len(sources) + 1)
        proofs = "".join(f", ({name}_holds : Statements.{name})" for name in names)
        lines = [f"From Symeuler Require Import {' '.join(sources)}."]
        lines += [f"Definition checked := (I{proofs})."]
        (draft / "Check.v").write_text("\n".join([*lines, "Print Assumptions checked.\n"]))
        listed = re.findall(r"^(\S+)", _coqc(draft, "Check.v"), re.MULTILINE)
    further = [x for x in listed if x != "Axioms:" and x.rpartition(".")[2] not in ASSUMPTIONS]
    if further:
        raise Undecided(f"the proofs in Coq assume {', '.join(further)}")
