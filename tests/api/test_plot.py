import sys

import numpy as np
import pytest

from symeuler import Axes, InputError, plot, sweep

COMMANDS = {
    "construction": ["--rho", "-7/2"],
    "regions": ["X", "--angle", "150deg"],
    "sweep": ["Rx(t)*Ry(3*t)*H", "--angle", "60deg", "--over", "t=0..1"],
    "schedule": ["H", "--drift", "z", "--control", "x", "--bound", "sqrt(2)/3"],
}
MAGIC = {"pdf": b"%PDF", "svg": b"<?xml", "png": b"\x89PNG"}


@pytest.mark.parametrize(
    ("kind", "suffix"), list(zip(COMMANDS, ["pdf", "png", "svg", "pdf"], strict=True))
)
def test_each_figure_is_written(cli, tmp_path, kind, suffix):
    path = tmp_path / f"figure.{suffix}"
    assert cli("plot", kind, *COMMANDS[kind], "-o", path) == (0, "", "")
    assert path.read_bytes().startswith(MAGIC[suffix]) and list(tmp_path.iterdir()) == [path]


def test_the_construction_marks_the_sequences():
    [sheet] = plot("construction", axes=Axes.from_rho(2)).axes
    heights = {
        m: [line.get_ydata()[0] for line in sheet.lines if line.get_marker() == m] for m in "oD"
    }
    assert np.allclose(heights["o"], [-1, -0.6, 0.28, 0.936]) and np.allclose(
        heights["D"], [-1, -0.2, 0.76, 1.112]
    )


def test_a_step_plot_has_exact_ticks_and_open_and_closed_ends():
    [sheet] = plot("sweep", sweep("Rx(t)", angle="30deg", over="t=0..pi")).axes
    assert [t.get_text() for t in sheet.get_xticklabels()][1::2] == [
        r"$\arccos\left(\frac{1}{3}\right)$",
        r"$\pi$",
    ]
    open_ends = [
        line.get_ydata()[0] for line in sheet.lines if line.get_markerfacecolor() == "white"
    ]
    assert open_ends == [3, 4, 5]


def test_without_the_extra_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(InputError, match=r"pip install \"\.\[plot\]\""):
        plot("regions", axes=Axes.from_rho(2))


def test_a_failed_figure_leaves_the_old_file(cli, tmp_path):
    path = tmp_path / "figure.png"
    path.write_text("old")
    assert (
        cli("plot", "construction", "--rho", "0", "-o", path)[0] == 2 and path.read_text() == "old"
    )
    assert (
        ".pdf, .svg or .png"
        in cli("plot", "regions", "--rho", "2", "-o", tmp_path / "figure.bmp")[2]
    )
