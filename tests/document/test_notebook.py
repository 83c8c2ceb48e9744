"""Every result shows in a notebook: its prose is Markdown, and KaTeX sets each of its formulas."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from places import ROOT
from samples import HOSTILE, results

import symeuler
from symeuler import Axes, Rotation, factor
from symeuler._document.blocks import Code, Paragraph, Table
from symeuler._document.markdown import as_markdown

KATEX = ROOT / ".ci" / "node_modules" / "katex"
RENDER = """
const katex = require(process.argv[1]);
for (const [tex, displayMode] of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
    try { katex.renderToString(tex, {displayMode, strict: "error"}); }
    catch (error) { console.log(error.message); }
}
"""
needs_katex = pytest.mark.skipif(
    not (shutil.which("node") and KATEX.exists()) and not os.environ.get("CI"),
    reason="needs Node, and: npm install --no-save --prefix .ci katex",
)


def complaints(texts):
    found = (re.findall(r"(\$\$?)(.+?)\1", text, re.DOTALL) for text in texts)
    formulas = [(tex, fence == "$$") for pairs in found for fence, tex in pairs]
    assert formulas
    command = ["node", "-e", RENDER, str(KATEX)]
    run = subprocess.run(
        command, input=json.dumps(formulas), capture_output=True, text=True, check=True
    )
    return run.stdout.splitlines()


@needs_katex
@pytest.mark.slow
@pytest.mark.xdist_group("proofs")
def test_katex_sets_every_kind_of_result():
    shown = [*results(), symeuler.prove(), symeuler.report()]
    texts = [text for r in shown for text in (r._repr_markdown_(), r._repr_latex_())]
    texts += [Axes.from_rho("sqrt(2)")._repr_latex_(), Rotation("H")._repr_latex_()]
    assert complaints(texts) == [] and all(ord(c) < 0xFF00 for text in texts for c in text)


@needs_katex
def test_katex_would_notice_a_fault():
    assert len(complaints([r"$\text{T^3}$ and $x^2$"])) == 1


def test_prose_is_markdown_and_only_formulas_are_mathematics():
    shown = factor("T^3", Axes.from_angle("120deg"))._repr_markdown_()
    assert shown.startswith("$T^3$ takes $1$ factor") and r"\text" not in shown
    assert "$$\nT^3 = R_1" in shown


def test_a_users_text_stays_text():
    shown = as_markdown([Paragraph(HOSTILE), Table(["a"], [[Code(HOSTILE)]])])
    assert html.unescape(shown).count(HOSTILE) == 2 and shown.count("|") == 6
    assert not re.search(r"[$\\`]|<b>", shown)
