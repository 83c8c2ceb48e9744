"""Runs pdflatex on a source, and fails on an error or an overfull box."""

import os
import re
import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="pdflatex is not installed"
)
COLUMNS = r"\documentclass[twocolumn,a4paper]{article}\usepackage{amsmath,amssymb}\begin{document}"


def compiled(folder, source):
    """Return the number of pages."""
    (folder / "it.tex").write_text(source)
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "it.tex"],
        cwd=folder, capture_output=True, text=True, errors="replace", check=False,
    )  # fmt: skip
    assert run.returncode == 0, run.stdout[-1500:]
    lines = source.splitlines()
    overfull = re.findall(r"(Overfull .*?(?:lines? (\d+).*)?)$", run.stdout, re.MULTILINE)
    assert not [(text, lines[int(at) - 1][:200] if at else "") for text, at in overfull]
    log = (folder / "it.log").read_text(errors="replace")
    assert "Missing character" not in log
    return int(re.search(r"\((\d+) pages?", log)[1])
