"""Print how `check` and its peers do on the statements, as Markdown. This needs Linux."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from statistics import median
from typing import NamedTuple

from benchmarks.provers import by_interval, by_symeuler, by_sympy, by_z3
from benchmarks.provers.outcomes import TIME_LIMIT, CannotState, Outcome
from benchmarks.provers.statements import PAPER, Statement, read_statements, variable
from benchmarks.timing import duration, require

Tool = Callable[[Statement], Outcome]

_OURS = "symeuler without z3"
_STARTS = 7  # timed runs of the simple lemma, of which the median counts
_SIMPLE_LEMMA = Statement(PAPER, "z(k+1) + z(k-1) == 2*cos(beta)*z(k)")
# These are true, and were chosen to use up the search, so they are not in the table of peers.
_HARD = [
    Statement(PAPER, "Sum(z(j), (j, 0, 38)) < 38"),
    # This is Vasc's inequality, whose sides are equal along four lines.
    Statement("", "(a^2 + b^2 + c^2)^2 >= 3*(a^3*b + b^3*c + c^3*a)", tuple(map(variable, "abc"))),
]
_VERDICTS = {True: "proved", False: "refuted", None: "undecided"}


class Trial(NamedTuple):
    """A trial is a statement that a tool can state, with the tool's outcome."""

    statement: Statement
    outcome: Outcome

    @property
    def is_decided(self) -> bool:
        is_right = self.outcome.answer == self.statement.is_true
        return is_right and self.outcome.seconds <= TIME_LIMIT

    @property
    def is_wrong(self) -> bool:
        return self.outcome.answer == (not self.statement.is_true)


def _trials(tool: Tool, statements: list[Statement]) -> list[Trial]:
    trials = []
    for statement in statements:
        try:
            trials.append(Trial(statement, tool(statement)))
        except CannotState:
            continue
    return trials


def _our_trials(statements: list[Statement]) -> list[Trial]:
    trials = _trials(by_symeuler.run, statements)
    for trial in trials:
        require(not trial.is_wrong, trial.statement.claim)
    return trials


def peers() -> dict[str, Tool]:
    """Return the peers that are installed, and print a note on each that is not."""
    found: dict[str, Tool] = {"SymPy": by_sympy.run}
    for name, peer in (("z3", by_z3), ("Coq-Interval", by_interval)):
        if peer.is_installed():
            found[name] = peer.run
        else:
            print(f"{name} is not installed, so it is skipped.\n")
    return found


def cell(trials: list[Trial]) -> str:
    """Return how many of the trials are decided or wrong, with the times of those decided."""
    if not trials:
        return "–"
    times = [trial.outcome.seconds for trial in trials if trial.is_decided]
    wrong = sum(trial.is_wrong for trial in trials)
    text = f"{len(times)} of {len(trials)}"
    if wrong:
        text += f", {wrong} wrong"
    if times:
        text += f"; {duration(median(times))}, {duration(max(times))}"
    return text


def _print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |")


def _print_heading(cells: list[str]) -> None:
    _print_row(cells)
    _print_row(["---"] * len(cells))


def _print_comparison(statements: list[Statement], results: dict[str, list[Trial]]) -> None:
    kinds = list(dict.fromkeys(statement.kind for statement in statements))
    rows = {kind: [kind] for kind in kinds}
    rows["all but the paper's"] = [kind for kind in kinds if kind != PAPER]
    rows["all"] = kinds
    _print_heading(["kind", "statements", *results])
    for name, included in rows.items():
        count = sum(statement.kind in included for statement in statements)
        cells = [name, str(count)]
        for trials in results.values():
            cells.append(cell([trial for trial in trials if trial.statement.kind in included]))
        _print_row(cells)


def _described(trial: Trial) -> str:
    if trial.outcome.seconds >= by_symeuler.PATIENCE:
        return f"stopped at {by_symeuler.PATIENCE} s"
    return f"{duration(trial.outcome.seconds)}, {_VERDICTS[trial.outcome.answer]}"


def _median_time(trials: list[Trial]) -> str:
    return duration(median(trial.outcome.seconds for trial in trials))


def _print_processes(simple: list[Trial], ours: list[Trial], hard: list[Trial]) -> None:
    slowest = max(ours, key=lambda trial: trial.outcome.seconds)
    _print_heading(["`check` as a whole process", "time", "target"])
    _print_row([f"`{_SIMPLE_LEMMA.claim}`", _median_time(simple), "0.5 s"])
    _print_row([f"the median of all {len(ours)} statements", _median_time(ours), "1.5 s"])
    _print_row([f"the slowest of them, `{slowest.statement.claim}`", _described(slowest), "30 s"])
    for trial in hard:
        _print_row([f"`{trial.statement.claim}`", _described(trial), "30 s"])


def _print_list(title: str, trials: list[Trial]) -> None:
    if not trials:
        return
    print(f"\n{title}:\n")
    for trial in trials:
        print(f"- `{trial.statement.claim}`: {_described(trial)}")


def main() -> None:
    statements = read_statements()
    installed = peers()
    by_symeuler.run(_SIMPLE_LEMMA)  # this run writes the bytecode, and is not timed
    simple = _our_trials([_SIMPLE_LEMMA] * _STARTS)
    require(all(trial.outcome.answer for trial in simple), _SIMPLE_LEMMA.claim)
    ours = _our_trials(statements)
    hard = _our_trials(_HARD)
    results = {_OURS: ours}
    for name, tool in installed.items():
        results[name] = _trials(tool, statements)

    _print_comparison(statements, results)
    print()
    _print_processes(simple, ours, hard)
    left = [trial for trial in ours if not trial.is_decided]
    _print_list(f"`check` does not decide these within {TIME_LIMIT} s", left)
    for name, trials in results.items():
        _print_list(f"{name} is wrong on these", [trial for trial in trials if trial.is_wrong])


if __name__ == "__main__":
    main()
