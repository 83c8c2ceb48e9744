"""The commands in the docs print what the docs show. Their Python runs as doctests."""

import json
import re
import runpy
from pathlib import Path

import pytest

from symeuler._trusted import limits

ROOT = Path(__file__).parents[1]
GENERATE = runpy.run_path(str(ROOT / "docs" / "generate.py"))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STALE = "run python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_shows_the_real_output_and_links_to_what_exists(page):
    text = page.read_text()
    assert GENERATE["with_real_output"](text) == text, STALE
    links = re.findall(r"\]\((?!http)([\w./-]+)[#)]", text)
    assert [link for link in links if not (page.parent / link).exists()] == []


def anchors(page):
    """Return the names by which a link can reach the page's headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_link_to_a_heading_finds_it(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", page.read_text()):
        linked = page
        if file:
            linked = page.parent / file
        assert anchor in anchors(linked), linked.name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_path_that_a_page_names_exists(page):
    paths = re.findall(r"`((?:_[a-z]+|symeuler|tests|benchmarks)/[\w./]+)`", page.read_text())
    for path in paths:
        assert (ROOT / path).exists() or (ROOT / "symeuler" / path).exists(), path


def test_the_corrections_are_those_of_the_proofs():
    assert (ROOT / "docs" / "corrections.md").read_text() == GENERATE["corrections"](), STALE


def test_the_notebook_holds_its_real_typeset_output():
    stored = json.loads((ROOT / "examples" / "tour.ipynb").read_text())
    assert GENERATE["executed"](stored) == stored, STALE
    assert (
        sum(
            "text/markdown" in out["data"]
            for cell in stored["cells"]
            for out in cell.get("outputs", [])
        )
        >= 6
    )


def test_every_limit_is_stated():
    page = (ROOT / "docs" / "limits.md").read_text()
    stated = {name: n for name, n in vars(limits).items() if name.isupper()}
    assert [name for name, n in stated.items() if not re.search(rf"{n:,}\b.*`{name}`", page)] == []


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "exchange_only_cliffords",
            "published: 64\n% at their quickest: 143.24\n% with a third axis: 63",
        ),
        ("misaligned_goniometer", "off by 0.500 deg"),
        ("qiskit_exchange_only", "the same operator: True"),
        ("kappa_goniometer", "chi = 101 deg: out of reach by 1 deg"),
        ("lossless_network", "energy in C2 at the end: 1.000000000000"),
        ("bounded_drive", "chosen pair (10, -1/10): order 3"),
    ],
)
def test_an_example_answers_its_question(name, expected, capsys):
    runpy.run_path(str(ROOT / "examples" / f"{name}.py"), run_name="__main__")
    assert expected in capsys.readouterr().out
