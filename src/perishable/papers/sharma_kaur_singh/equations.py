"""A verdict for each equation, from seeded points inside the range that it is stated for."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from math import exp

from ...audit import Entry, definition, derivative, sample, unreadable
from ...audit.transcript import Check, judged
from . import defined
from .conditions import CYCLE_SLOPES, IN_CYCLE, IN_STOCKOUT, STOCKOUT_SLOPES
from .parameters import ILLUSTRATIVE, Case, Parameters
from .printed import LATER_INTEREST, MISPRINTS, TOTALS, TRANSCRIPT

_RANGES = {
    "a": (50, 500),
    "b": (0.1, 0.8),
    "theta0": (0.02, 0.3),
    "mu": (0.1, 0.3),
    "C": (50, 300),
    "Ie": (0.05, 0.1),
    "Ir": (0.12, 0.2),
    "t1": (0.5, 0.7),
    "T": (0.9, 1.4),
}
_CREDIT: dict[Case, tuple[float, float]] = {
    "I(a)": (0.02, 0.08),
    "I(b)": (0.35, 0.45),
    "II": (0.8, 0.95),
}


@dataclass(frozen=True, kw_only=True)
class _Point(Parameters):
    """Data, a policy and a time, with the true constants of integration."""

    t1: float
    T: float
    t: float = 0.0

    @cached_property
    def S(self) -> float:
        return defined.stock(self, self.t1, 0)

    @property
    def E(self) -> float:
        return self.demand(self.t1) / self.b


def _check(
    name: str,
    truth: Callable[[_Point], float],
    note: str,
    erratum: str | None = None,
    case: Case = "I(b)",
    time: Callable[[_Point], float] = lambda x: (x.mu + x.t1) / 2,
) -> Check:
    draws = sample({**_RANGES, "M": _CREDIT[case]}, count=4)
    points = [_Point(**vars(ILLUSTRATIVE) | values) for values in draws]
    line = TRANSCRIPT.lines[name]
    return TRANSCRIPT.check(
        line,
        cache(truth),
        [replace(x, t=time(x)) for x in points],
        erratum=erratum,
        note=note,
        mends=line.slips - {LATER_INTEREST},
    )


def _stock(x: _Point) -> float:
    return defined.stock(x, x.t1, x.t)


def _at_onset(x: _Point) -> float:
    return defined.stock(x, x.t1, x.mu)


def _decayed(x: _Point) -> float:
    return defined.decayed(x, x.t1)


def _earned(x: _Point) -> float:
    return defined.earned(x, x.t1)


def _payable(x: _Point) -> float:
    return defined.payable(x, x.t1)


def _total_and_conditions(case: Case, first: int, erratum: str) -> Iterator[Check | Entry]:
    """A case's total cost, its two conditions, numbered from ``first``, and their derivatives."""
    note = f"Total cost in case {case}. It also carries the slips in (7), (10) and (12)."
    yield _check(TOTALS[case].name, lambda x: defined.total(x, x.t1, x.T), note, erratum, case)
    yield definition(f"({first})", f"Sets the derivative in t1 to zero, in case {case}.")
    yield definition(
        f"({first + 1})",
        f"Sets the derivative in T to zero, in case {case}.",
        erratum=MISPRINTS if case == "I(b)" else None,
    )
    yield _check(
        STOCKOUT_SLOPES[case].name,
        lambda x: derivative(lambda t1: defined.total(x, t1, x.T), x.t1),
        f"The derivative in t1 in case {case}.",
        IN_STOCKOUT,
        case,
    )
    yield _check(
        CYCLE_SLOPES[case].name,
        lambda x: derivative(lambda T: defined.total(x, x.t1, T), x.T),
        f"The derivative in T in case {case}.",
        "kaur-payable-sign" if case == "I(a)" else IN_CYCLE,
        case,
    )


_NEGATIVE = "The integrand has -bt for bt; the next line is right."

#: Each formula's check, or its entry if there is nothing to check, in the ledger's order.
CLAIMS: list[Check | Entry] = [
    definition("(1)", "Fresh stock falls by demand alone."),
    definition(
        "(2)", "Older stock also decays, at a constant rate.", erratum="kaur-weibull-unused"
    ),
    definition("(3)", "All unmet demand waits.", erratum="kaur-backlog-share-unused"),
    _check("q_4", _stock, "Fresh stock, given the true S.", time=lambda x: x.mu / 2),
    _check("q_5", _at_onset, "Stock when decay begins, given the true S."),
    _check(
        "q_6",
        lambda x: _stock(x) * exp(x.theta0 * x.t),
        "Decaying stock, given the true S.",
        "kaur-initial-stock",
    ),
    _check("S_7", lambda x: x.S, "Initial stock.", "kaur-initial-stock"),
    _check("q_8", _stock, "Decaying stock."),
    _check("q_9", _stock, "The backlog.", time=lambda x: x.T),
    _check(
        "qH",
        lambda x: defined.held(x, x.t1),
        "Stock held. It also carries the slip in (7) and a wrong exponent.",
        "kaur-holding-sign",
    ),
    _check("qD", _decayed, "Units decayed, last line."),
    _check(
        "qS", lambda x: defined.owed(x, x.t1, x.T), "Shortage, last line.", "kaur-shortage-negative"
    ),
    _check("IE_13", _earned, "Interest earned in case I(a).", LATER_INTEREST, "I(a)"),
    _check("IP_14", _payable, "Interest payable in case I(a).", "kaur-exponent", "I(a)"),
    *_total_and_conditions("I(a)", 16, "kaur-payable-sign"),
    _check("IE_20", _earned, "Interest earned in case I(b).", LATER_INTEREST),
    _check("IP_21", _payable, "Interest payable in case I(b)."),
    *_total_and_conditions("I(b)", 23, "kaur-exponent"),
    _check("IE_27", _earned, "Interest earned in case II.", "kaur-earned-factor", "II"),
    *_total_and_conditions("II", 29, "kaur-earned-factor"),
    # The lines without a number.
    _check("fall_1", lambda x: _at_onset(x) - x.S, _NEGATIVE, MISPRINTS),
    _check(
        "fall_2",
        lambda x: -_at_onset(x) * exp(x.theta0 * x.mu),
        "The integrating factor, between mu and t1.",
    ),
    _check("q_3", _stock, "The general solution, with E such that q(t1) = 0.", time=lambda x: x.T),
    _check("qD_first", _decayed, _NEGATIVE, MISPRINTS),
    unreadable(
        "(25), interest payable",
        "Our copy splits this term between two brackets, which no reading joins.",
    ),
]


def equations() -> Iterator[Entry]:
    """Judge equations (1) to (32), and then the unnumbered lines."""
    return judged(CLAIMS)
