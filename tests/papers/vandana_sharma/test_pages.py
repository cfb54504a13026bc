"""What the two pages and the explorer say in words."""

import re
from dataclasses import replace

import numpy as np
import pytest
from prose import BOOK, assert_quoted

import perishable as ps
from perishable.audit import matches
from perishable.papers.vandana_sharma import (
    EXAMPLES,
    RESULTS,
    algorithm,
    conditions,
    defined,
    figures,
    printed,
    recovery,
    repaired,
)
from perishable.papers.vandana_sharma.explorer import explorer

MODEL, NUMBERS = "papers/vandana_sharma_model", "papers/vandana_sharma_numbers"
X, T1 = EXAMPLES["7.1"], float(RESULTS["7.1"].t1)


def shortfall(data, example):
    """Weeks too early, extra cost, and the least cost."""
    x, t1 = data[example], float(RESULTS[example].t1)
    best = repaired.solve(x)
    return best.stockout - t1, repaired.evaluate(x, t1).cost - best.cost, best.cost


def test_the_model_page():
    best = repaired.solve(X)
    jump = printed.I_12(X, t1=T1, t=X.mu) - printed.I_13(X, t1=T1, t=X.mu)
    assert_quoted(
        MODEL,
        f"the jump is {jump:,.0f} units",
        f"{best.lost / (best.lost + best.sold):.0%} of demand is lost",
    )
    third, fourth = (algorithm.step(EXAMPLES["7.3"], case) for case in (3, 4))
    assert third.t1 > fourth.t1 == EXAMPLES["7.3"].M and third.TC < fourth.TC
    assert algorithm.step(EXAMPLES["7.5"], 1).t1 < EXAMPLES["7.5"].t_d
    assert (X.o + X.s / X.delta + X.p * X.I_p * X.M) / (X.h + X.p * X.I_p) > best.stockout


def test_ten_million_units():
    opening = defined.stock(X, T1, 0)
    assert_quoted(
        NUMBERS,
        f"about {round(opening, -2):,.0f} units",
        f"the {opening - defined.stock(X, T1, X.t_d):.0f} units sold",
        f"{printed.stock(X, T1, 0):,.0f} units as printed, against {opening:,.0f}",
    )
    assert matches(RESULTS["7.1"].Q, printed.stock(X, T1, 0) + printed.S(X, T1))


def test_finding_the_data():
    thetas = [recovery.fit_theta(example) for example in ("7.1", "7.2", "7.3", "7.4")]
    assert thetas == pytest.approx([0.01, 0.08, 0.08, 0.08], abs=5e-6)
    first = recovery.fit_costs(["7.1"], ["h"])
    second = recovery.fit_costs(["7.2", "7.3", "7.4"], ["h", "s"], theta=0.08)
    third = recovery.fit_costs(["7.5", "7.6", "7.7", "7.8"], ["A", "h", "s"])
    assert third["A"] == pytest.approx(250, abs=5)
    assert_quoted(
        NUMBERS,
        *(f"$h = {round(fit['h'], 3)}$" for fit in (first, second, third)),
        f"sum at {round(second['s'] + X.delta * X.o, 2):g}.",
        f"sum at {round(third['s'] + X.delta * EXAMPLES['7.5'].o, 2):g}.",
    )


def test_the_slip_that_moves_the_policy():
    assert_quoted(
        NUMBERS,
        f"at week {algorithm.step(X, 1).t1:.2f} and the repaired model at week "
        f"{repaired.solve(X).stockout:.2f}",
    )


@pytest.mark.parametrize("data", [EXAMPLES, recovery.DATA], ids=["stated", "recovered"])
def test_the_wrong_end(data):
    assert conditions.Delta_141(data["7.4"]) < 0 and conditions.Delta_241(data["7.8"]) < 0
    for x in (data["7.4"], data["7.8"]):
        assert conditions.DELTAS[x.model][4](x) < 0
        assert np.diff(printed.total_cost(x, np.linspace(x.earliest, x.M, 200), 4)).max() < 0


def test_what_the_printed_policies_cost():
    found = {example: shortfall(recovery.DATA, example) for example in RESULTS}
    assert all(early > 0 for early, _, _ in found.values())
    ends = found.pop("7.4")[1], found.pop("7.8")[1]
    early, extra, least = np.array(list(found.values())).T
    stated = np.array([shortfall(EXAMPLES, example) for example in ("7.5", "7.6", "7.7")]).T
    assert stated[0].max() < 0
    assert_quoted(
        NUMBERS,
        f"{early.min():.1f} to {early.max():.1f} weeks too early",
        f"{min(extra / least):.1%} to {max(extra / least):.1%}",
        "{:,.0f} and {:,.0f} dollars a week".format(*ends),
        f"{min(stated[1] / stated[2]):.0%} to {max(stated[1] / stated[2]):.0%}",
    )


def test_weeks_against_years():
    weekly, s, interest, both = (
        repaired.solve(X.with_yearly(*rates)).stockout
        for rates in ((), ("s",), ("I_p", "I_e"), ("I_p", "I_e", "s"))
    )
    assert s < weekly / 2 < both / 2
    assert_quoted(
        NUMBERS,
        f"{52 * X.I_p:.0%} a year",
        f"from week {weekly:.1f} to week {s:.1f}",
        f"alone moves it to week {interest:.1f}",
        f"all three to week {both:.1f}",
    )


def test_freeing_the_cycle():
    model, fixed = repaired.model(X), repaired.solve(X)
    ramp = ps.solve(model, min_stockout=X.mu)
    level = ps.solve(model.replace(demand=X.D0 * X.mu), min_stockout=X.mu)
    share = (ramp.sold + ramp.lost) / ramp.cycle / ((fixed.sold + fixed.lost) / fixed.cycle)
    assert 0.5 < share < 0.55 and round(ramp.cycle) == 1
    assert level.cost < fixed.cost / 20 and level.lost < 0.01 * level.sold
    assert fixed.cost - level.cost > 10 * shortfall(EXAMPLES, "7.1")[1]


FIGURES = [
    name
    for name, draw in vars(figures).items()
    if getattr(draw, "__module__", "") == figures.__name__ and not name.startswith("_")
]


@pytest.mark.parametrize("name", FIGURES)
def test_each_figure_draws_finite_curves(name):
    lines = [line for ax in getattr(figures, name)().figure.axes for line in ax.get_lines()]
    assert lines and all(np.isfinite(line.get_xydata()).all() for line in lines)


def test_a_frame_equals_direct_calls():
    x = replace(X, M=2.5, theta=0.04, t_d=1.5)
    numbers = explorer().frame(M=2.5, theta=0.04, t_d=1.5).numbers
    assert numbers["repaired"]["Cost (dollars a week)"] == repaired.solve(x).cost
    assert numbers["as printed"]["Stock-out time (weeks)"] == algorithm.run_applicable(x).t1


def test_the_things_to_try():
    def row(label, **values):
        numbers = explorer().frame(**values).numbers
        return np.array([numbers["as printed"][label], numbers["repaired"][label]])

    stocks = [row("Opening stock (units)", theta=theta) for theta in (0.01, 0.02, 0.04)]
    for before, after in zip(stocks, stocks[1:], strict=False):
        assert after / before == pytest.approx([0.25, 1], rel=0.1)
    assert row("Opening stock (units)", t_d=1.5)[0] < 1e4
    assert np.diff(row("Stock-out time (weeks)", t_d=1.5)) > 1
    paper, ours = row("Cost (dollars a week)", M=24)
    assert paper < 10 * ours < 0


def test_every_equation_that_differs_can_be_unfolded(ledger):
    source = (BOOK / f"{MODEL}.md").read_text(encoding="utf-8")
    calls = " ".join(re.findall(r"printed_lines\(PAPER.*", source))
    differing = [e.ref for e in ledger.values() if (e.kind, e.verdict) == ("equation", "differs")]
    assert [ref for ref in differing if not re.search(rf"\b{ref.strip('()')}\b", calls)] == []


def test_the_things_to_try_are_on_the_site():
    grid = explorer()._grid
    assert len(grid["M"]) >= 25 and 24 in grid["M"]
    assert grid["theta"] == [0.01, 0.02, 0.04] and max(grid["t_d"]) > X.mu


def test_every_slider_can_reach_both_ends():
    view = explorer()
    for slider in view.sliders:
        for value in (slider.low, slider.high):
            frame = view.frame(**{slider.name: value})
            assert np.isfinite([list(column.values()) for column in frame.numbers.values()]).all()
            assert len(frame.charts) == 2, frame.note


def test_an_impossible_setting_is_explained():
    assert "M must not exceed T" in explorer().frame(M=24, T=10).note
