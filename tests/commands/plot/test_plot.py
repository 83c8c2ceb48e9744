import sys
from itertools import pairwise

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
        r"$\arccos \frac{1}{3}$",
        r"$\pi$",
    ]
    open_ends = [
        line.get_ydata()[0] for line in sheet.lines if line.get_markerfacecolor() == "white"
    ]
    assert open_ends == [3, 4, 5]


def boxes(figure, texts):
    figure.draw_without_rendering()
    return [text.get_window_extent() for text in texts]


@pytest.mark.parametrize(("target", "angle"), [("Rx(t)*Ry(t)", "20deg"), ("Rx(t)", "4deg")])
@pytest.mark.slow
def test_ticks_stay_low_and_apart(target, angle):
    figure = plot("sweep", target, angle=angle, over="t=0..2*pi")
    ticks = boxes(figure, figure.axes[0].get_xticklabels())
    assert len(ticks) > 5 and not any(a.overlaps(b) for a, b in pairwise(ticks))
    assert max(box.height for box in ticks) < 0.12 * figure.bbox.height


@pytest.mark.parametrize("angle", ["2deg", "10deg", "25deg", "175deg"])
@pytest.mark.slow
def test_the_names_of_two_close_axes_do_not_collide(angle):
    figure = plot("regions", "X", Axes.from_angle(angle))
    first, second = boxes(figure, [t for t in figure.axes[0].texts if "axis" in t.get_text()])
    assert not first.overlaps(second)


def test_a_weak_drive_is_drawn_and_shows_itself_in_a_notebook():
    figure = plot("schedule", "X", drift="z", control="x", bound="1/100")
    _, *levels = figure.axes[0].collections
    assert sum(len(level.get_segments()) for level in levels) == 159
    assert figure._repr_png_().startswith(MAGIC["png"])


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


def curves(panel):
    """The points of each line of a panel that has more than one."""
    lines = [np.array(line.get_data(), dtype=float) for line in panel.lines]
    return [points for points in lines if points.shape[1] > 2]


@pytest.mark.parametrize(
    ("axes", "shape", "over"),
    [
        ({"angle": "30deg"}, None, "t=0..pi"),
        ({"axes": ["z", "[1, 0, 1]", "[1, 1, 3]"]}, 123, "t=-pi..pi"),
    ],
)
def test_the_angles_are_drawn_with_no_line_across_a_jump(axes, shape, over):
    result = sweep("Rx(t)", **axes, over=over, shape=shape, angles=True)
    _, panel = plot("sweep", result).axes
    ends = [float(piece.end) for piece in result.pieces]
    assert set(np.round(ends, 9)) <= set(np.round(panel.get_xticks(), 9)) | set(
        np.round(panel.get_xticks(minor=True), 9)
    )
    drawn = curves(panel)
    assert len(drawn) == sum(len(piece.factors or ()) for piece in result.pieces)
    for x, y in drawn:
        assert np.nanmax(np.abs(np.diff(y))) < 0.5
        assert not any(np.nanmin(x) < end < np.nanmax(x) for end in ends)
    first = next(piece for piece in result.pieces if piece.factors)
    x, y = drawn[1]
    [t] = first.factors[1].angle.free_symbols
    assert np.isclose(np.cos(y[50]), np.cos(float(first.factors[1].angle.subs(t, x[50]))))


def test_a_curve_comes_to_its_limit_at_an_infinite_end():
    [panel] = plot("sweep", "H", rho="r", over="r=-oo..oo", shape=121).axes
    lines = curves(panel)
    assert np.allclose([lines[0][1][0], lines[-1][1][-1]], -np.pi / 2, atol=1e-3)


def test_a_shape_is_drawn_by_its_margin(cli, tmp_path):
    [panel] = plot("sweep", "Ry(t)", angle="50deg", over="t=0..pi", shape=121).axes
    assert len(panel.patches) == 1
    assert all(np.allclose(y, 5 * np.pi / 9 - x) for x, y in curves(panel))
    options = ["X", "--angle", "d", "--over", "d=0..pi", "--shape", "121", "--angles"]
    assert cli("plot", "sweep", *options, "-o", tmp_path / "figure.svg") == (0, "", "")
