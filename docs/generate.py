"""Refresh the docs' command output, corrections and figures, and the notebook.

Run it as `python docs/generate.py`. `tests/test_docs.py` fails if any of that text is stale.
"""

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
from symeuler._commands.prove.proof_view import witness
from symeuler._document.plain_text import line_text

DOCS = Path(__file__).parent
# A console block is a shell session: commands after "$ ", each with its output under it.
_CONSOLE_BLOCK = re.compile(r"```console\n(?P<session>.*?)```", re.DOTALL)
_PROMPT = re.compile(r"^\$ ", re.MULTILINE)
# A remark writes the name of a command in braces, which Markdown shows as code.
_BRACES_TO_BACKTICKS = str.maketrans("{}", "``")

_CORRECTIONS_PAGE = """\
# Corrections to the paper

<!-- Generated from proofs/ by docs/generate.py. -->

The paper's main result is right. These statements in it are false as printed. The kernel confirms
each counterexample, and each correction is proved; `symeuler prove ID` shows how. The symbols are
those of [the paper's notation](conventions.md#the-papers-notation).

| place | as printed | what holds | counterexample | id |
| --- | --- | --- | --- | --- |
{rows}

Some slips change no claim. The sphere called S³ is S². In (22) and (23), f is taken at the index
of (21). T̃ has determinant −1, so it is no rotation. The map of §5 is not the Bloch map.

## Remarks

{remarks}
"""


def _output(command_line: str) -> str:
    """Return what `symeuler ...` prints on both streams, with any `| head -N` applied."""
    command, _, line_count = command_line.partition(" | head -")
    _program, *arguments = shlex.split(command)
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        run(arguments)
    lines = printed.getvalue().splitlines(keepends=True)
    if line_count:
        lines = lines[: int(line_count)]
    return "".join(lines)


def _replayed(block: re.Match[str]) -> str:
    """Return the console block with each `$ symeuler` run again.

    `$ cat FILE` is not run. It makes the file from the lines that stand under it.
    """
    before_first_prompt, *entries = _PROMPT.split(block["session"])
    session = before_first_prompt
    for entry in entries:
        command, _, shown = entry.partition("\n")
        if command.startswith("cat "):
            Path(command.removeprefix("cat ")).write_text(shown)
        else:
            shown = _output(command)
        session += f"$ {command}\n{shown}"
    return f"```console\n{session}```"


def with_real_output(page: str) -> str:
    """Return the page with the real output of its commands, which run in an empty folder."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return _CONSOLE_BLOCK.sub(_replayed, page)


def _counterexample_text(claim: Any) -> str:
    """Return the sentence that says where the claim fails, with its formulas as code."""
    text = ""
    for span in witness(claim.counterexample):
        if isinstance(span, str):
            text += span
        else:
            text += f"`{line_text(span)}`"
    return text


def corrections() -> str:
    """Return the page of corrections, made from the claims of `proofs/`."""
    rows = []
    remarks = []
    for claim in CLAIMS.values():
        if claim.counterexample:
            failure = _counterexample_text(claim)
            cells = [claim.place, claim.says, claim.correction, failure, f"`{claim.id}`"]
            rows.append(f"| {' | '.join(cells)} |")
        if claim.remark and not claim.remark.startswith("This is not in the paper"):
            remark = claim.remark.translate(_BRACES_TO_BACKTICKS)
            remarks.append(f"- {claim.place} (`{claim.id}`): {remark}")
    return _CORRECTIONS_PAGE.format(rows="\n".join(rows), remarks="\n".join(remarks))


def _cell_value(source: str, names: dict[str, Any]) -> Any:
    """Run a cell of our own notebook among the names, and return its last expression's value."""
    *statements, last = ast.parse(source).body
    lines = [ast.unparse(statement) for statement in statements]
    lines.append(f"_ = {ast.unparse(last)}")
    exec("\n".join(lines), names)  # noqa: S102
    return names["_"]


def _displayed(value: Any) -> dict[str, list[str]]:
    """Return the value as Jupyter stores it, by media type."""
    if hasattr(value, "_repr_markdown_"):
        return {"text/markdown": [value._repr_markdown_()], "text/plain": [repr(value)]}
    return {"text/latex": [value._repr_latex_()], "text/plain": [repr(value)]}


def executed(notebook: dict[str, Any]) -> dict[str, Any]:
    """Return the notebook with each code cell's last expression shown as Jupyter shows it."""
    notebook = copy.deepcopy(notebook)
    names: dict[str, Any] = {}
    code_cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for count, cell in enumerate(code_cells, start=1):
        value = _cell_value("".join(cell["source"]), names)
        output = {
            "data": _displayed(value),
            "execution_count": count,
            "metadata": {},
            "output_type": "execute_result",
        }
        cell.update(execution_count=count, outputs=[output])
    return notebook


def figures(folder: Path) -> None:
    """Draw the figures that the pages show."""
    plot("regions", "quat(2,7,3,1)", Axes.from_angle("25deg"), output=folder / "regions.png")
    plot("construction", Axes.from_rho("7/2"), output=folder / "construction.png")
    plot("sweep", "Rx(t)", angle="30deg", over="t=0..pi", output=folder / "sweep.png")
    plot("sweep", "Rx(t)", angle="30deg", over="t=0..pi", angles=True, output=folder / "angles.png")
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


def main() -> None:
    (DOCS / "corrections.md").write_text(corrections())
    for path in (DOCS.parent / "README.md", *DOCS.glob("*.md")):
        path.write_text(with_real_output(path.read_text()))
    tour = DOCS.parent / "examples" / "tour.ipynb"
    notebook = executed(json.loads(tour.read_text()))
    tour.write_text(json.dumps(notebook, indent=1, ensure_ascii=False) + "\n")
    figures(DOCS / "images")


if __name__ == "__main__":
    main()
