"""The paper's ledger: its formulas, lemmas, algorithms and printed results."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...audit import Entry, Reading, definition, number, statement, unreadable
from ...audit.transcript import judged
from . import algorithm, conditions, equations, printed, recovery
from .parameters import EXAMPLES, Parameters
from .results import RESULTS

_GRID = 2001


def claims() -> Iterator[Entry]:
    """Recompute every entry."""
    yield from judged(equations.CLAIMS)
    yield from _lemmas()
    yield from _algorithms()
    yield from _labels()
    for example in RESULTS:
        yield from _numbers(example)
        yield _remark(example)
    for ref, subject in (("Figures 1 to 8", "stock"), ("Figures 9 to 12", "cost")):
        note = f"our copy has only the captions; the {subject} curves are redrawn from the model"
        yield unreadable(ref, note, kind="statement")


def lemma_data(model: int, case: int) -> list[Parameters]:
    """Seeded data, with shortage made ever cheaper so that every branch of a lemma is taken."""
    return [
        replace(q.x, s=scale * q.s, o=scale * q.o, I_e=scale * q.I_e)
        for q in equations.points(model, case)
        for scale in (1, 0.2, 0.001)
    ]


def _rule_finds_minimum(x: Parameters, case: int) -> bool:
    """Test a lemma on its own terms: on the cost of which the printed slope is the derivative."""
    start = max(x.earliest, x.M) if case == 3 else x.earliest
    times, spacing = np.linspace(start, x.M if case == 4 else x.T, _GRID, retstep=True)
    cost = cumulative_trapezoid(conditions.slope(x, times, case), times, initial=0)
    return bool(abs(algorithm.step(x, case).t1 - times[cost.argmin()]) <= spacing)


def _lemmas() -> Iterator[Entry]:
    note = "its rule against a search of the admissible t1, taking the printed derivative as given"
    for model in (1, 2):
        for case in (1, 2, 3, 4):
            yield statement(
                f"Lemma 5.{4 * (model - 1) + case}",
                all(_rule_finds_minimum(x, case) for x in lemma_data(model, case)),
                note,
                erratum="vandana-lower-bound" if case == 1 else None,
            )
    late = replace(EXAMPLES["7.1"], mu=5)
    yield statement(
        "Lemma 5.1, proof",
        bool(conditions.dpsi_11(late, chi=np.linspace(late.t_d, late.T, _GRID)).min() > 0),
        "whether (49) is positive from t_d on, in Example 7.1 with mu = 5",
        erratum="vandana-lower-bound",
    )
    for lemma, example in (("5.4", "7.4"), ("5.8", "7.8")):
        x = EXAMPLES[example]
        slope = conditions.slope(x, np.linspace(x.earliest, x.M, _GRID), 4)
        yield statement(
            f"Lemma {lemma}, proof",
            bool(np.diff(slope).min() > 0),
            f"whether the printed derivative increases up to M, in Example {example}",
            erratum="vandana-not-increasing",
        )


def _algorithms() -> Iterator[Entry]:
    for model in (1, 2):
        data = [x for x in EXAMPLES.values() if x.model == model]
        yield statement(
            f"Algorithm 6.{model}",
            all(algorithm.run_applicable(x).applies for x in data),
            "whether it returns an admissible t1 in all four examples, with each cost kept to "
            "its printed range of M",
            erratum="vandana-lower-bound" if model == 2 else None,
        )
        yield statement(
            f"Section 7, least cost of Model {model}",
            len(set(data)) == 1,
            "whether the four costs compared belong to one set of data",
            erratum="vandana-unlike-cases",
        )


def _labels() -> Iterator[Entry]:
    erratum = "vandana-model-2-labels"
    yield statement(
        "Model 2, label of case 3",
        any(q.t1 < q.M <= q.t1 for q in equations.points(2, 3)),
        "whether the range t1 < M <= t1, printed above (44), holds at any point of case 3",
        erratum=erratum,
    )
    note = "Step 4 names TC14, where its Deltas and Step 5 have TC24; we read TC24"
    yield definition("Algorithm 6.2, name of the cost", note, erratum=erratum, kind="statement")


def _numbers(example: str) -> Iterator[Entry]:
    result = RESULTS[example]
    stated = algorithm.step(EXAMPLES[example], result.case)
    other = recovery.reproduce(example)
    data = ", ".join(f"{name} = {value}" for name, value in recovery.CHANGES[example].items())
    note = f"Step {result.case} as printed, on the stated data"
    erratum = "vandana-other-data"

    if result.case == 4:
        time = Reading("the lower bound, set as the text chooses and not computed", other.t1)
        cost = Reading(f"{data}, at the lower bound", other.TC)
    else:
        time = Reading(f"least cost with {data}", other.t1)
        cost = Reading(data, other.TC)
    if example == "7.6":
        time = Reading(f"{time.description}, truncated", recovery.truncate(other.t1))
        cost = Reading(f"{data}, and mu times (40)", other.TC)
    if result.case == 3:
        cost = Reading(f"{data}, and a series for the interest payable", other.TC)
    order = _order_reading(example, other.Q)

    t1_erratum = "vandana-wrong-end" if result.case == 4 else erratum
    yield number(
        f"Example {example}, t1", result.t1, stated.t1, erratum=t1_erratum, note=note, other=time
    )
    yield number(
        f"Example {example}, TC", result.TC, stated.TC, erratum=erratum, note=note, other=cost
    )
    yield number(
        f"Example {example}, Q",
        result.Q,
        stated.Q,
        erratum="vandana-order-quantity",
        note=f"{note}, with Q from (11) or (34)",
        other=order,
    )


def _order_reading(example: str, quantity: float) -> Reading:
    x = EXAMPLES[example]
    if example == "7.1":
        t1 = float(RESULTS[example].t1)
        total = printed.stock(x, t1, 0) + printed.S(x, t1)
        return Reading("(9) plus (10), on the stated data, at the printed t1", total)
    if x.model == 1:
        rate = recovery.DATA[example].theta
        return Reading(f"theta = {rate}; a series for (9), plus (10), at t1 truncated", quantity)
    return Reading("(32) as a product, plus (33), at t1 truncated", quantity)


def _remark(example: str) -> Entry:
    x = EXAMPLES[example]
    if RESULTS[example].case == 4:
        delta = conditions.DELTAS[x.model][3]
        note = f"whether Delta{x.model}41 is at least 0"
        ref = f"Example {example}, sign test"
        return statement(ref, delta(x) >= 0, note, erratum="vandana-wrong-end")
    holds = x.t_d < x.M
    erratum = None if holds else "vandana-labels"
    return statement(f"Example {example}, case", holds, "whether t_d < M", erratum=erratum)
