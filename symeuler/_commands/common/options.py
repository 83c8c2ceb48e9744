"""The options that commands share, and how a result is delivered."""

from __future__ import annotations

import functools
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import click

import symeuler
from symeuler._commands.common.output import replacing
from symeuler._trusted.errors import InputError
from symeuler._trusted.limits import checked_digits, work_limit

F = TypeVar("F", bound=Callable[..., Any])
AXES_USAGE = "give the axes as --axis1 V --axis2 V, or --axis V for each, or --angle A, or --rho R"
# For the shell to complete. The command itself explains a bad one.
FILE = click.Path(readable=False)
_SUFFIXES = {".json": "json", ".tex": "latex", ".csv": "csv", ".qasm": "qasm", ".v": "coq"}
_SHORT_OPTIONS = ("-", "-o", "-h", "-j")


class Command(click.Command):
    """A command whose arguments may begin with a minus sign, as the target -I does."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        valued = {
            n for p in self.params if isinstance(p, click.Option) and not p.is_flag for n in p.opts
        }
        guarded, is_value = [], False
        for arg in args:
            negative = (
                arg.startswith("-")
                and not arg.startswith(("--", "-o", "-j"))
                and arg not in _SHORT_OPTIONS
            )
            guarded.append(" " + arg if negative and not is_value else arg)
            is_value = arg in valued and not is_value
        return super().parse_args(ctx, guarded)


def stacked(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    return lambda function: functools.reduce(lambda f, d: d(f), reversed(decorators), function)


@dataclass(frozen=True)
class AxesOptions:
    axis1: str | None
    axis2: str | None
    angle: str | None
    rho: str | None
    speeds: str | None
    axis: tuple[str, ...]

    def given(self) -> dict[str, Any]:
        """The one way in which the axes were given, by keyword."""
        ways = {"--axis1/--axis2": self.axis1 is not None or self.axis2 is not None}
        ways |= {"--angle": self.angle is not None, "--rho": self.rho is not None}
        ways["--axis"] = bool(self.axis)
        chosen = [name for name, present in ways.items() if present]
        if len(chosen) != 1:
            problem = f"{' and '.join(chosen)} conflict" if chosen else "the axes are missing"
            raise InputError(f"{problem}: {AXES_USAGE}")
        if (self.axis1 is None) != (self.axis2 is None):
            raise InputError(f"--axis{2 if self.axis2 is None else 1} is missing: {AXES_USAGE}")
        if len(self.axis) == 1:
            raise InputError("one axis is not enough: give --axis two to nine times")
        named = {name: text for name, text in vars(self).items() if isinstance(text, str)}
        return named | {"axes": self.axis} if self.axis else named

    def words(self) -> list[str]:
        """As on the command line."""
        pairs = [*vars(self).items(), *(("axis", text) for text in self.axis)]
        return [x for name, text in pairs if isinstance(text, str) for x in (f"--{name}", text)]

    def read(self) -> symeuler.Axes:
        self.given()
        if self.angle is not None:
            return symeuler.Axes.from_angle(self.angle, speeds=self.speeds)
        if self.rho is not None:
            return symeuler.Axes.from_rho(self.rho, speeds=self.speeds)
        return symeuler.Axes(*self.axis or (self.axis1, self.axis2), speeds=self.speeds)


def axes_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """Adds the AXES options, and passes them on as `axes`."""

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
        axes = AxesOptions(*(options.pop(field.name) for field in fields(AxesOptions)))
        return function(axes=axes, **options)

    return wrapper


def _checked_digits(_: click.Context, __: click.Parameter, digits: int) -> int:
    return checked_digits(digits)


def _set_work(context: click.Context, _: click.Parameter, factor: int) -> None:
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
degrees_option = click.option("--degrees", is_flag=True, help="Show angles in degrees.")


@dataclass(frozen=True)
class Outcome:
    result: symeuler.Result
    status: int = 0


standalone_option = click.option(
    "--standalone", is_flag=True, help="Write LaTeX as a whole document."
)
width_option = click.option(
    "--width", metavar="LENGTH", help="Let LaTeX be this wide, as in 12cm.  [default: one column]"
)


def checked_style(
    style: str | None, typesetting: dict[str, Any], output: str | None, styles: Sequence[str]
) -> str | None:
    """An option for LaTeX implies that format, and otherwise the output's name may imply one."""
    given = [name for name, value in typesetting.items() if value not in (None, False)]
    if given and style not in (None, "latex"):
        raise InputError(f"--{given[0]} is for LaTeX, so use it with --format latex")
    implied = _SUFFIXES.get(os.path.splitext(output or "")[1].lower())
    return "latex" if given else style or (implied if implied in styles else None)


def prints_result(function: Callable[..., Outcome], *more: str) -> Callable[..., None]:
    """Adds the output options, and delivers the result that the command returns.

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
        typesetting = {name: options.pop(name) for name in ("standalone", "width", "bare", "label")}
        style = checked_style(style, typesetting, output, ("json", "latex", *more))
        looks = {name: options.pop(name) for name in ("long", "degrees") if name in options}
        with replacing(output, is_prose=style in (None, "text")) as write:
            outcome = function(**options)
            if style == "json":
                text = outcome.result.to_json(indent=2, degrees=looks.get("degrees", False))
            elif style == "latex":
                text = outcome.result.latex(**typesetting, **looks)
            elif style in more:
                if outcome.status:  # there is nothing to write, so the file stays as it was
                    click.echo(outcome.result.text(), err=True)
                    raise click.exceptions.Exit(outcome.status)
                if not hasattr(outcome.result, style):
                    raise InputError(f"--format {style} is for one statement, not a file of them")
                extras = {"degrees": looks["degrees"]} if style == "csv" else {}
                text = getattr(outcome.result, style)(**extras)
            else:
                text = outcome.result.text(**looks)
            write(text + "\n")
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
