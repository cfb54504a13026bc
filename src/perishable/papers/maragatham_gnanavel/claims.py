"""The paper's ledger: its formulas, the numbers of its examples, and what it states in words."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...audit import Entry, check_bounded, check_stationary, matches, number, statement
from ...audit.transcript import judged
from . import algorithm, conditions, defined, equations, printed, recovery
from .parameters import EXAMPLES
from .results import RESULTS, SHORT_RESULTS, Result

_STOCK_FAULTS = {3: "stock-of-example-3", 4: "stock-of-example-4"}


def claims() -> Iterator[Entry]:
    """Recompute every entry."""
    yield from judged(equations.CLAIMS)
    for example in EXAMPLES:
        yield from _numbers(example)
        yield from _statements(example)
    p = EXAMPLES[1]
    yield statement(
        "Assumption 4",
        defined.demand(p, 1) < defined.demand(p, 0),
        "demand declines over a year, with the examples' data",
        erratum="maragatham-declining-demand",
    )
    yield statement(
        "The cases",
        all(algorithm.covering(EXAMPLES[5], hundredths / 100) for hundredths in range(1, 100)),
        "some case covers each stock-out time up to a year, with the data of Example 5",
        erratum="maragatham-missing-cases",
    )
    policy = dict(zip(("t1", "T"), RESULTS[1].policy, strict=True))
    profit = partial(printed.profit, 1, p)
    bounded = check_bounded(
        "A maximum exists", lambda t1, T: profit(t1, T), policy, "T", maximise=True
    )
    yield replace(bounded, erratum="maragatham-shortage-sign")


def _numbers(example: int) -> Iterator[Entry]:
    p = EXAMPLES[example]
    t1, T = conditions.stationary_policy(example, p) or (None, None)
    solved = "from both equations (42), which have no solution" if t1 is None else "from (42)"
    for form, result in (("", RESULTS[example]), ("short ", SHORT_RESULTS[example])):
        # Each form of Q1 and TP is judged at the policy that is printed in the same form.
        checks = {
            "Q1": (
                printed.opening_stock(p, result.policy[0]),
                f"(4) at the printed {form}t1",
                _STOCK_FAULTS.get(example, "rounded-policy"),
            ),
            "t1": (t1, solved, "not-optimal"),
            "T": (T, solved, "not-optimal"),
            "TP": (
                printed.profit(example, p, *result.policy),
                f"the sum of the printed parts at the printed {form}t1 and T",
                "rounded-policy" if example == 2 else "unrecovered-profits",
            ),
        }
        for name, digits in zip(Result._fields, result, strict=True):
            value, note, fault = checks[name]
            holds = value is not None and matches(digits, value)
            yield number(
                f"Example {example}, {form}{name}",
                digits,
                value,
                erratum=None if holds else f"maragatham-{fault}",
                note=note,
                other=recovery.reading(example, name, digits),
            )


def _statements(example: int) -> Iterator[Entry]:
    p, result = EXAMPLES[example], RESULTS[example]
    optimality = check_stationary(
        f"Example {example}, optimality",
        lambda t1, T: printed.profit(example, p, t1, T),
        {},
        {"t1": result.t1, "T": result.T},
        maximise=True,
    )
    yield replace(optimality, erratum="maragatham-not-optimal")
    inside = example in algorithm.covering(p, float(result.t1))
    yield statement(
        f"Example {example}, case",
        inside,
        f"the printed t1 lies in the range for which TP{example} is derived",
        erratum=None if inside else "maragatham-missing-cases",
    )
