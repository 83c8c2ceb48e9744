"""Refresh the docs' command output, corrections and figures, and the notebook."""

from __future__ import annotations

import ast
import contextlib
import copy
import io
import json
import re
import shlex
import tempfile
from pathlib import Path
from typing import Any

from symeuler.proofs import CLAIMS

from symeuler import Axes, plot
from symeuler._commands.main import run
from symeuler._commands.prove.prove_view import witness
from symeuler._document.plain_text import line_text

DOCS = Path(__file__).parent
_BRACES = str.maketrans("{}", "``")


def _output(command: str) -> str:
    """What `symeuler ...` prints, with `| head -N` applied."""
    command, _, lines = command.partition(" | head -")
    with contextlib.redirect_stdout(both := io.StringIO()), contextlib.redirect_stderr(both):
        run(shlex.split(command)[1:])
    return "".join(both.getvalue().splitlines(keepends=True)[: int(lines) if lines else None])


def _session(block: re.Match[str]) -> str:
    """`$ cat FILE` makes the file from the lines under it; each `$ symeuler` is run."""
    parts = []
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block[1], re.MULTILINE):
        if command.startswith("cat "):
            Path(command[4:]).write_text(shown)
        parts.append(f"$ {command}\n{shown if command.startswith('cat ') else _output(command)}")
    return f"```console\n{''.join(parts)}```"


def with_real_output(page: str) -> str:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return re.sub(r"```console\n(.*?)```", _session, page, flags=re.DOTALL)


def corrections() -> str:
    def sentence(claim: Any) -> str:
        spans = witness(claim.counterexample)
        return "".join(span if isinstance(span, str) else f"`{line_text(span)}`" for span in spans)

    remarked = (c for c in CLAIMS.values() if c.remark and not c.remark.startswith("This is not"))
    rows = [
        f"| {c.place} | {c.says} | {c.correction} | {sentence(c)} | `{c.id}` |\n"
        for c in CLAIMS.values()
        if c.counterexample
    ]
    return (
        "# Corrections to the paper\n\n"
        "<!-- Generated from proofs/ by docs/generate.py. -->\n\n"
        "The paper's main result is right. These statements in it are false as printed. The kernel "
        "confirms each counterexample,\nand each correction is proved; `symeuler prove ID` shows how. "
        "The symbols are those of\n[the paper's notation](conventions.md#the-papers-notation).\n\n"
        "| place | as printed | what holds | counterexample | id |\n| --- | --- | --- | --- | --- |\n"
        + "".join(rows)
        + "\nSome slips change no claim. The sphere called S³ is S². In "
        "(22) and (23), f is taken at the "
        "index of (21).\nT̃ has determinant −1, so it is no rotation. The "
        "map of §5 is not the Bloch map.\n\n## Remarks\n\n"
        + "".join(f"- {c.place} (`{c.id}`): {c.remark}\n" for c in remarked).translate(_BRACES)
    )


def executed(notebook: dict[str, Any]) -> dict[str, Any]:
    """The notebook with each code cell's last expression shown as Jupyter shows it."""
    notebook, names = copy.deepcopy(notebook), dict[str, Any]()
    for count, cell in enumerate((c for c in notebook["cells"] if c["cell_type"] == "code"), 1):
        *body, last = ast.parse("".join(cell["source"])).body
        exec(f"{ast.unparse(ast.Module(body, []))}\n_ = {ast.unparse(last)}", names)  # noqa: S102
        kind = "markdown" if hasattr(names["_"], "_repr_markdown_") else "latex"
        shown = getattr(names["_"], f"_repr_{kind}_")()
        data = {f"text/{kind}": [shown], "text/plain": [repr(names["_"])]}
        output = {
            "data": data,
            "execution_count": count,
            "metadata": {},
            "output_type": "execute_result",
        }
        cell.update(execution_count=count, outputs=[output])
    return notebook


def figures(folder: Path) -> None:
    plot("regions", "quat(2,7,3,1)", Axes.from_angle("25deg"), output=folder / "regions.png")
    plot("construction", Axes.from_rho("7/2"), output=folder / "construction.png")
    plot("sweep", "Rx(t)", angle="30deg", over="t=0..pi", output=folder / "sweep.png")
    over = ["t=0..pi", "delta=pi/10..pi/2"]
    plot("sweep", "Rx(t)", angle="delta", over=over, output=folder / "phases.png")
    plot(
        "schedule",
        from_="|0>",
        to="|1>",
        drift="z",
        control="x",
        bound="1/3",
        output=folder / "schedule.png",
    )


if __name__ == "__main__":
    (DOCS / "corrections.md").write_text(corrections())
    for path in (DOCS.parent / "README.md", *DOCS.glob("*.md")):
        path.write_text(with_real_output(path.read_text()))
    tour = DOCS.parent / "examples" / "tour.ipynb"
    tour.write_text(
        json.dumps(executed(json.loads(tour.read_text())), indent=1, ensure_ascii=False) + "\n"
    )
    figures(DOCS / "images")
