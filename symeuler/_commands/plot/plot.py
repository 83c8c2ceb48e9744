"""`plot`: figures, through the `plot` extra."""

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
from symeuler._commands.sweep.sweep_view import labels_of
from symeuler._rotations.families.regions import Mapped
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.limits import work_factor, work_limit

_KINDS = ("construction", "regions", "sweep", "schedule")
_FORMATS = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}, ".png": {}}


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
    suffix = None if output is None else Path(output).suffix.lower()
    if suffix is not None and suffix not in _FORMATS:
        raise InputError(
            f"cannot tell the format of '{excerpt(str(output))}': end "
            "its name with .pdf, .svg or .png"
        )
    try:
        matplotlib = import_module("matplotlib")
    except ImportError:
        raise InputError(
            "figures need Matplotlib, which comes with the plot extra: run pip "
            'install ".[plot]" in the checkout'
        ) from None
    from symeuler._commands.common.figure_style import SETTINGS

    if isinstance(target, Axes) and axes is None:
        target, axes = None, target
    work = max(work_factor(), getattr(target, "_work", 1))
    with matplotlib.rc_context(SETTINGS), work_limit(work):
        figure = _figure(kind, target, axes, options)
        if suffix is not None:
            with replacing(output) as write:
                figure.savefig(buffer := io.BytesIO(), format=suffix[1:], metadata=_FORMATS[suffix])
                write(buffer.getvalue())
    return figure


def _figure(kind: str, target: object, axes: Axes | None, options: dict[str, Any]) -> Any:
    from symeuler._commands.control import control_figure
    from symeuler._commands.plot import bands_figure, construction_figure
    from symeuler._commands.sweep import regions_figure, sweep_figure

    if kind == "construction":
        return construction_figure.draw(checked_axes(axes)._pair, **options)
    if kind == "regions":
        if target is None:
            return bands_figure.draw(checked_axes(axes)._pair, None)
        word = target if isinstance(target, Factorisation) else factor(target, axes, **options)
        return bands_figure.draw(word.axes._pair, word._answer.pulses)
    if kind == "sweep":
        swept = (target if isinstance(target, Sweep) else sweep(target, axes, **options))._swept
        if isinstance(swept, Mapped):
            return regions_figure.draw(swept)
        return sweep_figure.draw(swept.stretches, swept.parameter, labels_of(swept))
    if not isinstance(target, Schedule):
        target = control(target, **options)
    return control_figure.draw(target._plan)
