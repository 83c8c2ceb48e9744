"""This module has the options that commands share, and delivers their results."""

from __future__ import annotations

import functools
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import click

import symeuler
from symeuler._commands.common.output import replacing
from symeuler._commands.common.shape_letters import axes_named_by, in_letters
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.limits import checked_digits, work_limit

F = TypeVar("F", bound=Callable[..., Any])
AXES_USAGE = "give the axes as --axis1 V --axis2 V, or --axis V for each, or --angle A, or --rho R"
# For the shell to complete. The command itself explains a bad one.
FILE = click.Path(readable=False)
_SUFFIXES = {".json": "json", ".tex": "latex", ".csv": "csv", ".qasm": "qasm", ".v": "coq"}


def _is_a_negative_value(word: str) -> bool:
    """Say whether a word of the command line begins with a minus sign, but is none of our options.

    The short options are -h, -o and -j. The last two may have their value attached.
    """
    if word in ("-", "-h") or word.startswith(("--", "-o", "-j")):
        return False
    return word.startswith("-")


class Command(click.Command):
    """The arguments of such a command may begin with a minus sign, as the target -I does."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Put a space before each negative argument, so that Click does not see an option in it."""
        options_with_a_value: set[str] = set()
        for parameter in self.params:
            if isinstance(parameter, click.Option) and not parameter.is_flag:
                options_with_a_value.update(parameter.opts)
        guarded = []
        is_an_options_value = False
        for word in args:
            if is_an_options_value:
                guarded.append(word)
                is_an_options_value = False
            elif _is_a_negative_value(word):
                guarded.append(" " + word)
            else:
                guarded.append(word)
                is_an_options_value = word in options_with_a_value
        return super().parse_args(ctx, guarded)


def stacked(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    """Return one decorator that acts as these would, written one above another."""

    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


@dataclass(frozen=True)
class AxesOptions:
    """These are the texts of the options that give the axes."""

    axis1: str | None
    axis2: str | None
    angle: str | None
    rho: str | None
    speeds: str | None
    axis: tuple[str, ...]

    def _single_options(self) -> dict[str, str]:
        """Return the options that were given, by name, except the repeated --axis."""
        return {name: text for name, text in vars(self).items() if isinstance(text, str)}

    def _ways(self) -> list[str]:
        """Return the ways in which the axes are given."""
        ways = []
        if self.axis1 is not None or self.axis2 is not None:
            ways.append("--axis1/--axis2")
        if self.angle is not None:
            ways.append("--angle")
        if self.rho is not None:
            ways.append("--rho")
        if self.axis:
            ways.append("--axis")
        return ways

    def or_those_of(self, shape: str | None) -> AxesOptions:
        """Return these options or, if they give no axes, those of a shape in letters."""
        letters = in_letters(shape)
        if self._ways() or shape is None or shape.strip().isdigit():
            return self
        if letters is None:
            raise InputError(
                f"'{excerpt(shape)}' is no shape: use the letters x, y and z, or digits"
            )
        return replace(self, axis=axes_named_by(letters))

    def _require_one_way(self) -> None:
        """Raise an InputError unless the axes are given in just one way, and in full."""
        ways = self._ways()
        if not ways:
            raise InputError(f"the axes are missing: {AXES_USAGE}")
        if len(ways) > 1:
            raise InputError(f"{' and '.join(ways)} conflict: {AXES_USAGE}")
        if self.axis1 is None and self.axis2 is not None:
            raise InputError(f"--axis1 is missing: {AXES_USAGE}")
        if self.axis2 is None and self.axis1 is not None:
            raise InputError(f"--axis2 is missing: {AXES_USAGE}")
        if len(self.axis) == 1:
            raise InputError("one axis is not enough: give --axis two to nine times")

    def given(self) -> dict[str, Any]:
        """Return the axes as keyword arguments for `sweep` or `formulas`."""
        self._require_one_way()
        keywords: dict[str, Any] = self._single_options()
        if self.axis:
            keywords["axes"] = self.axis
        return keywords

    def given_if_any(self) -> dict[str, Any]:
        """Return the axes as keyword arguments, for a command that can do without them."""
        if not any(vars(self).values()):
            return {}
        return self.given()

    def words(self) -> list[str]:
        """Return the options as the words of a command line."""
        words = []
        for name, text in self._single_options().items():
            words += [f"--{name}", text]
        for text in self.axis:
            words += ["--axis", text]
        return words

    def read(self) -> symeuler.Axes:
        """Return the axes that the options give."""
        self._require_one_way()
        if self.angle is not None:
            return symeuler.Axes.from_angle(self.angle, speeds=self.speeds)
        if self.rho is not None:
            return symeuler.Axes.from_rho(self.rho, speeds=self.speeds)
        if self.axis:
            return symeuler.Axes(*self.axis, speeds=self.speeds)
        return symeuler.Axes(self.axis1, self.axis2, speeds=self.speeds)


def _taken(options: dict[str, Any], names: Sequence[str]) -> dict[str, Any]:
    """Remove from the options those that have one of these names, and return them."""
    return {name: options.pop(name) for name in names if name in options}


def axes_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Add the options that give the axes, and pass them to the command as `axes`."""

    @stacked(
        click.option("--axis1", metavar="V", help="The first axis, such as z or [1,0,sqrt(3)]."),
        click.option(
            "--axis2", metavar="V", help="The second axis. An axis's length is its speed."
        ),
        click.option(
            "--axis", metavar="V", multiple=True, help="One of two to nine axes; repeat it."
        ),
        click.option("--angle", metavar="A", help="The axes z and (sin A, 0, cos A), as in 60deg."),
        click.option("--rho", metavar="R", help="The paper's axes (0,0,-1) and (-1,0,-R)."),
        click.option("--speeds", metavar="A,B", help="Set the lengths of the axes."),
    )
    @functools.wraps(function)
    def wrapper(**options: Any) -> Any:
        names = [field.name for field in fields(AxesOptions)]
        axes = AxesOptions(**_taken(options, names))
        return function(axes=axes.or_those_of(options.get("shape")), **options)

    return wrapper


def _checked_digits(_: click.Context, __: click.Parameter, digits: int) -> int:
    return checked_digits(digits)


def _set_work(context: click.Context, _: click.Parameter, factor: int) -> None:
    """Set the work limit for as long as the command runs."""
    context.with_resource(work_limit(factor))


digits_option = click.option(
    "--digits", type=int, default=15, metavar="N", callback=_checked_digits,
    help="Significant digits of each decimal.  [default: 15]",
)  # fmt: skip
work_option = click.option(
    "--work", type=int, default=1, metavar="N", callback=_set_work, expose_value=False,
    help="Try N times as hard before answering 'undecided'.",
)  # fmt: skip
output_option = click.option(
    "-o", "--output", metavar="FILE", type=FILE, help="Write to a file, whole or not at all."
)
long_option = click.option("--long", is_flag=True, help="Write each form whole, without names.")
assume_option = click.option(
    "--assume", multiple=True, metavar="RELATION", help="Settle signs. May be repeated."
)
degrees_option = click.option("--degrees", is_flag=True, help="Show angles in degrees.")


@dataclass(frozen=True)
class Outcome:
    """An outcome is what a command returns: its result, and the exit status for it."""

    result: symeuler.Result
    status: int = 0


standalone_option = click.option(
    "--standalone", is_flag=True, help="Write LaTeX as a whole document."
)
amsthm_option = click.option(
    "--amsthm", is_flag=True, help="Write LaTeX with lemma and proof environments."
)
width_option = click.option(
    "--width", metavar="LENGTH", help="Let LaTeX be this wide, as in 12cm.  [default: one column]"
)


def checked_style(
    style: str | None, typesetting: dict[str, Any], output: str | None, styles: Sequence[str]
) -> str | None:
    """Return the format to write in, or None for the command's default.

    An option for LaTeX implies that format. With no format given, the name of the output may imply
    one of `styles`.
    """
    for name, value in typesetting.items():
        if value in (None, False):
            continue
        if style not in (None, "latex"):
            raise InputError(f"--{name} is for LaTeX, so use it with --format latex")
        return "latex"
    if style is not None or output is None:
        return style
    _, suffix = os.path.splitext(output)
    implied = _SUFFIXES.get(suffix.lower())
    if implied in styles:
        return implied
    return None


def _rendered(
    outcome: Outcome, style: str | None, typesetting: dict[str, Any], looks: dict[str, Any]
) -> str:
    """Return the result in a format. Any but text, JSON and LaTeX is a method of the result."""
    result = outcome.result
    if style is None or style == "text":
        return result.text(**looks)
    if style == "json":
        return result.to_json(indent=2, degrees=looks.get("degrees", False))
    if style == "latex":
        return result.latex(**typesetting, **looks)
    if outcome.status != 0:  # there is nothing to write, so the file stays as it was
        click.echo(result.text(), err=True)
        raise click.exceptions.Exit(outcome.status)
    if not hasattr(result, style):
        raise InputError(f"--format {style} is for one statement, not a file of them")
    method: Callable[..., str] = getattr(result, style)
    if style == "csv":
        return method(degrees=looks["degrees"])
    return method()


def prints_result(function: Callable[..., Outcome], *more: str) -> Callable[..., None]:
    """Add the output options, and deliver the result that the command returns.

    Each of `more` is a further format, and the name of the result's method for it.
    """

    @stacked(
        click.option(
            "--format", "style", type=click.Choice(["text", "json", "latex", *more]),
            help="How to write the result.  [default: by the name after -o, or else text]",
        ),
        standalone_option,
        width_option,
        click.option("--bare", is_flag=True, help="Write only the LaTeX formulas and tables."),
        click.option("--label", metavar="NAME", help="Number LaTeX equations, from NAME:1 on."),
        output_option,
        work_option,
    )  # fmt: skip
    @functools.wraps(function)
    def wrapper(style: str | None, output: str | None, **options: Any) -> None:
        typesetting = _taken(options, ("standalone", "width", "bare", "label", "amsthm"))
        looks = _taken(options, ("long", "degrees"))
        style = checked_style(style, typesetting, output, ("json", "latex", *more))
        with replacing(output, is_prose=style in (None, "text")) as write:
            outcome = function(**options)
            write(_rendered(outcome, style, typesetting, looks) + "\n")
        raise click.exceptions.Exit(outcome.status)

    return wrapper


group_option = click.option(
    "--group", type=click.Choice(["so3", "su2"], case_sensitive=False), default="so3",
    help="With su2, the sign and phase of a unitary count.  [default: so3]",
)  # fmt: skip


tolerance_option = click.option(
    "--tolerance", metavar="A", help="The fewest factors within the angle A of the target."
)


state_options = stacked(
    click.option(
        "--from",
        "from_",
        metavar="V",
        help="In place of TARGET: a direction, or a state such as '|0>'.",
    ),
    click.option("--to", metavar="V", help="The direction or state to reach."),
)
