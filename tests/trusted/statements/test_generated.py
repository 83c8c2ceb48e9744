"""`check` is never wrong about random statements that nest every construct of the language.

Each statement is put to `check` as text and from SymPy, and each verdict is held against an oracle
that shares no code with the package. `FUZZ_ROUNDS=20` tries twenty times as many, with other seeds.
"""

import contextlib
import itertools
import os
import random
import signal
from collections import Counter
from dataclasses import replace

import pytest
import statement_oracle as oracle
from statement_generator import (
    GOALS,
    NotInSympy,
    SympyWriter,
    draw_case,
    features,
    heads,
    text_arguments,
)
from statement_oracle import FALSE, TRUE, UNDEFINED, UNKNOWN, read, read_domain

from symeuler import InputError, check, verify
from symeuler._prover import smt

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))

# An interrupt may land in a finaliser, or leave an object of z3 half made.
pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")

# At 1, sqrt(3) and 1 + sqrt(2), kbar jumps. The other values include each bound that is assumed.
RHOS = ["1", "-1", "sqrt(3)", "-sqrt(3)", "1 + sqrt(2)", "2", "-2", "1/2", "-1/3", "7/2", "-6"]
REALS = ["0", "0", "1", "-1", "2", "1/2", "-3/2", "1/7", "3", "pi", "-pi/2"]
INTEGERS = [-3, -2, -1, 0, 0, 1, 1, 2, 2, 3, 4, 6]

# A counterexample leaves out the variables that do not matter, so any value must do for them.
ANY_POINT = {"rho": read("5/2"), "x": read("2/3"), "y": read("3/5"), "k": 1, "m": 1}


class OutOfTime(BaseException):
    """Like an interrupt, this passes through any `except Exception`."""


@contextlib.contextmanager
def time_limit(seconds):
    """Interrupt the block after so much processor time.

    The least work limit of `check` still lets one search take ten seconds. A statement that is cut
    short is left out of every count, so a slow machine judges fewer of them, and does not fail.
    """

    interrupts = []

    def interrupt(*_):
        interrupts.append(True)
        raise OutOfTime

    previous = signal.signal(signal.SIGVTALRM, interrupt)
    # The timer repeats, because Python drops an exception that is raised inside a finaliser.
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds, seconds)
    try:
        yield
    except Exception:
        # ctypes, through which z3 is called, turns an interrupt into an error of its own.
        if interrupts:
            raise OutOfTime from None
        raise
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


class Trial:
    """One spelling of one case, with the verdict that it got and what is wrong with that."""

    def __init__(self, case, arguments, is_exact=True, points=()):
        self.case = case
        self.arguments = arguments
        # SymPy may have cancelled what was undefined, and then the tree has fewer points.
        self.is_exact = is_exact
        # A proof is held against these points first, if they lie in its domain.
        self.points = points
        self.result = None
        self.outcome = None
        self.is_confirmed = False
        # Each is a relation such as k != 0, with the point at an end of the domain where it fails.
        self.edges = []
        self.faults = []

    def run(self, rng, seconds):
        try:
            with time_limit(seconds):
                self.result = check(**self.arguments)
        except OutOfTime:
            self.outcome = "cut short"
            return
        except InputError:
            self.outcome = "refused"
            return
        except Exception as error:
            self.outcome = "crashed"
            self.report(f"raised {error!r}")
            return
        self.outcome = self.result.verdict
        try:
            self.judge(rng, seconds)
        except Exception as error:
            self.report(f"could not be judged, because of {error!r}")

    def judge(self, rng, seconds):
        assert self.result.text()
        if self.outcome == "proved":
            self.judge_certificate()
        with contextlib.suppress(OutOfTime), time_limit(0.3 + seconds):
            if self.outcome == "proved":
                self.judge_proof(rng)
            if self.outcome == "refuted":
                self.judge_counterexample()

    def report(self, problem):
        options = ", ".join(f"{name}={given!r}" for name, given in self.arguments.items())
        lines = [f"check({options})", f"  {problem}"]
        if self.result is not None:
            lines.append(f"  read as: {self.result.statement}")
            lines.append(f"  domain: {self.result.domain}")
        self.faults.append("\n".join(lines))

    def truth(self, statement, point, expected):
        """Ask the oracle, and before contradicting `check`, ask again with more digits."""
        answer = oracle.truth(statement, point, self.case.definitions)
        if answer not in [expected, UNKNOWN]:
            answer = oracle.truth(statement, point, self.case.definitions, digits=150)
        if answer == UNDEFINED and not self.is_exact:
            return UNKNOWN
        return answer

    def judge_proof(self, rng):
        domain = read_domain(self.result.domain)
        for point in self.points_of(domain, rng):
            answer = self.truth(self.case.statement, point, expected=TRUE)
            if answer == TRUE:
                self.is_confirmed = True
            if answer in [FALSE, UNDEFINED]:
                self.report(f"is proved, but is {answer} at {point}")
                return

    def points_of(self, domain, rng):
        """Return points at the ends of the domain in k and in m, and then random ones."""
        inside = [point for point in self.points if self.is_inside(domain, point)]
        for _ in range(100):
            point = random_point(rng)
            if self.is_inside(domain, point):
                inside.append(point)
            if len(inside) == 6:
                break
        ends = []
        for point, name, step in itertools.product(inside[:2], ["k", "m"], [-1, 1]):
            end = self.end_of(domain, point, name, step)
            if end is not None:
                ends.append(end)
                self.edges.append((("!=", name, end[name]), end))
        return ends + inside

    def is_inside(self, domain, point):
        return oracle.truth(domain, point, self.case.definitions) == TRUE

    def end_of(self, domain, point, name, step):
        """Walk along a whole variable to the last point of the domain, if that is near."""
        if name not in heads(domain):
            return None
        for _ in range(10):
            following = point | {name: point[name] + step}
            if not self.is_inside(domain, following):
                return point
            point = following
        return None

    def judge_certificate(self):
        if smt.TRUST in self.result.trusts:
            return
        verification = verify(self.result.certificate())
        if not verification.passed:
            self.report(f"is proved, but its certificate fails: {verification.problems}")

    def counterexample(self):
        point = dict(ANY_POINT)
        for name, number in self.result.counterexample.items():
            point[name] = read(str(number))
        return point

    def judge_counterexample(self):
        point = self.counterexample()
        at = dict(self.result.counterexample)
        conditions = ("and", read_domain(self.result.domain), *self.case.assumptions)
        if self.truth(conditions, point, expected=TRUE) in [FALSE, UNDEFINED]:
            self.report(f"is refuted at {at}, which is outside the domain")
        answer = self.truth(self.case.statement, point, expected=FALSE)
        self.is_confirmed = answer == FALSE
        if answer in [TRUE, UNDEFINED]:
            self.report(f"is refuted at {at}, but is {answer} there")


def random_point(rng):
    return {
        "rho": read(rng.choice(RHOS)),
        "x": read(rng.choice(REALS)),
        "y": read(rng.choice(REALS)),
        "k": rng.choice(INTEGERS),
        "m": rng.choice(INTEGERS),
    }


class Survey:
    """Tries cases, and keeps count of what was drawn and of how it went."""

    def __init__(self, seconds):
        self.seconds = seconds
        self.outcomes = {"text": Counter(), "SymPy": Counter()}
        self.drawn = {"text": set(), "SymPy": set()}
        self.dummies = 0
        self.confirmed = 0
        self.faults = []

    def try_case(self, seed, number):
        """Each case has a seed of its own, so that one can be run again alone."""
        rng = random.Random(f"{seed}/{number}")
        case = draw_case(rng, number)
        from_text = Trial(case, text_arguments(case))
        from_sympy = self.sympy_trial(case, rng)
        trials = [from_text]

        from_text.run(rng, self.seconds)
        self.count("text", from_text)
        if from_text.edges:
            trials.append(self.try_edge(from_text, rng))
        if from_sympy is not None:
            self.try_from_sympy(from_sympy, from_text, rng)
            trials.append(from_sympy)

        for trial in trials:
            for fault in trial.faults:
                self.faults.append(f"case {seed}/{number}: {fault}")

    def complete(self, seed, first_number):
        """Go on with the goals that are still missing. SymPy cannot say every tree of one."""
        for number in range(first_number, first_number + 20 * len(GOALS)):
            if GOALS[number % len(GOALS)] not in self.drawn["SymPy"]:
                self.try_case(seed, number)

    def try_edge(self, proved, rng):
        """Add a claim that is false at one end of the printed domain.

        If that is proved too, then the proof was of a narrower domain than the printed one.
        """
        edge, point = rng.choice(proved.edges)
        case = replace(proved.case, statement=("and", proved.case.statement, edge))
        trial = Trial(case, text_arguments(case), points=[point])
        trial.run(rng, self.seconds)
        return trial

    def sympy_trial(self, case, rng):
        # SymPy does not know what a sequence depends on, so it must not evaluate one.
        evaluate = rng.random() < 0.3 and not case.definitions
        writer = SympyWriter(rng, case, evaluate)
        try:
            with time_limit(3):
                arguments = writer.arguments()
        except (NotInSympy, OutOfTime):
            return None
        self.dummies += len(writer.dummies)
        return Trial(case, arguments, is_exact=not evaluate)

    def try_from_sympy(self, trial, from_text, rng):
        if from_text.outcome == "cut short":
            trial.outcome = "cut short"
        else:
            trial.run(rng, self.seconds)
        self.count("SymPy", trial)
        if trial.is_exact and {trial.outcome, from_text.outcome} == {"proved", "refuted"}:
            trial.report(f"is {trial.outcome}, but {from_text.outcome} as {from_text.arguments}")

    def count(self, spelling, trial):
        self.outcomes[spelling][trial.outcome] += 1
        self.confirmed += trial.is_confirmed
        self.drawn[spelling] |= features(trial.case.statement)

    def assert_nothing_was_wrong(self):
        assert not self.faults, "\n\n".join(self.faults)

    def assert_everything_was_drawn(self):
        for spelling, drawn in self.drawn.items():
            assert set(GOALS) - drawn == set(), spelling
        assert self.dummies >= 10

    def assert_enough_was_decided(self):
        """Without this, a `check` or an oracle that never commits itself would pass."""
        decided = 0
        for outcomes in self.outcomes.values():
            finished = outcomes.total() - outcomes["cut short"]
            assert outcomes["proved"] >= 0.15 * finished, self.outcomes
            assert outcomes["refuted"] >= 0.15 * finished, self.outcomes
            decided += outcomes["proved"] + outcomes["refuted"]
        assert self.confirmed >= 0.8 * decided


@pytest.fixture(scope="module", autouse=True)
def lemmas_are_proved():
    """`check` proves its own lemmas when it first needs them, which must not be cut short."""
    check("z(k) == -cos(k*beta) and f(k) == -cos((2*k + 1)*delta)/cos(delta)")
    check("kbar == ceiling(pi/beta) - 1 and delta == atan(1/abs(rho))")


def run_survey(seed, cases, seconds):
    survey = Survey(seconds)
    for number in range(cases):
        survey.try_case(seed, number)
    survey.complete(seed, cases)
    survey.assert_nothing_was_wrong()
    survey.assert_everything_was_drawn()
    survey.assert_enough_was_decided()


@pytest.mark.timeout(300 * ROUNDS)
def test_check_is_right_about_a_statement_with_each_construct(monkeypatch):
    monkeypatch.setattr(smt, "is_installed", lambda: False)
    run_survey(f"short-{ROUNDS}", 40 * ROUNDS, seconds=0.06)


@pytest.mark.slow
@pytest.mark.timeout(300 * ROUNDS)
def test_check_is_right_about_many_statements_with_more_time_and_z3():
    run_survey(f"long-{ROUNDS}", 280 * ROUNDS, seconds=0.2)
