"""This module has `plot`, which chooses a figure and saves it. It needs the `plot` extra."""

from __future__ import annotations

import io
import os
from importlib import import_module
from pathlib import Path
from typing import Any

from symeuler._commands.common.output import replacing
from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.control.control import control
from symeuler._commands.control.schedule import Schedule
from symeuler._commands.factor.factor import factor
from symeuler._commands.factor.factorisation import Factorisation
from symeuler._commands.sweep.sweep import Sweep, sweep
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.limits import work_factor, work_limit

_KINDS = ("construction", "regions", "sweep", "schedule")
# For each format, the metadata that leaves out the date, so that one figure is always one file.
_METADATA = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}, ".png": {}}


def plot(
    kind: str,
    target: object = None,
    axes: Axes | None = None,
    *,
    output: str | os.PathLike[str] | None = None,
    **options: Any,
) -> Any:
    """Draw a figure, and return it as a Matplotlib Figure. `output` is a .pdf, .svg or .png file.

    "construction" takes the axes. "regions" takes the axes and, to draw its path, a target.
    "sweep" and "schedule" take the arguments of `sweep` and `control`. A result of `factor`,
    `sweep` or `control` may stand in place of the target and all that goes with it.
    """
    if kind not in _KINDS:
        raise InputError(f"the kind of figure must be one of {', '.join(_KINDS)}")
    suffix = None
    if output is not None:
        suffix = _checked_suffix(output)
    matplotlib = _matplotlib()
    from symeuler._commands.common.figure_style import SETTINGS

    if isinstance(target, Axes) and axes is None:
        axes = target
        target = None
    work = max(work_factor(), getattr(target, "_work", 1))  # a result keeps its own limit
    with matplotlib.rc_context(SETTINGS), work_limit(work):
        figure = _figure(kind, target, axes, options)
        if suffix is not None:
            with replacing(output) as write:
                buffer = io.BytesIO()
                figure.savefig(buffer, format=suffix.removeprefix("."), metadata=_METADATA[suffix])
                write(buffer.getvalue())
    return figure


def _checked_suffix(output: str | os.PathLike[str]) -> str:
    """Return the suffix of the file's name, which must be that of a known format."""
    suffix = Path(output).suffix.lower()
    if suffix not in _METADATA:
        raise InputError(
            f"cannot tell the format of '{excerpt(str(output))}': end "
            "its name with .pdf, .svg or .png"
        )
    return suffix


def _matplotlib() -> Any:
    """Import Matplotlib, or say how to install it."""
    try:
        return import_module("matplotlib")
    except ImportError:
        raise InputError(
            "figures need Matplotlib, which comes with the plot extra: run pip "
            'install ".[plot]" in the checkout'
        ) from None


# The modules that draw import Matplotlib, so each function below imports its own late.


def _figure(kind: str, target: object, axes: Axes | None, options: dict[str, Any]) -> Any:
    """Return the figure of this kind, after solving for its target if that is no result yet."""
    from symeuler._commands.plot import construction_figure

    if kind == "construction":
        return construction_figure.draw(checked_axes(axes)._pair, **options)
    if kind == "regions":
        return _regions_figure(target, axes, options)
    if kind == "sweep":
        return _sweep_figure(target, axes, options)
    return _schedule_figure(target, options)


def _regions_figure(target: object, axes: Axes | None, options: dict[str, Any]) -> Any:
    from symeuler._commands.plot import bands_figure

    if target is None:
        return bands_figure.draw(checked_axes(axes)._pair, None)
    if not isinstance(target, Factorisation):
        target = factor(target, axes, **options)
    return bands_figure.draw(target.axes._pair, target._answer.pulses)


def _sweep_figure(target: object, axes: Axes | None, options: dict[str, Any]) -> Any:
    from symeuler._commands.sweep import regions_figure, sweep_figure

    if not isinstance(target, Sweep):
        target = sweep(target, axes, **options)
    if len(target.parameters) == 2:
        return regions_figure.draw(target)
    return sweep_figure.draw(target)


def _schedule_figure(target: object, options: dict[str, Any]) -> Any:
    from symeuler._commands.control import control_figure

    if not isinstance(target, Schedule):
        target = control(target, **options)
    return control_figure.draw(target._plan)
