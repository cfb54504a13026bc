from dataclasses import replace

import pytest
from prose import assert_quoted

import perishable as ps
from perishable.papers.singh_sharma import (
    EXAMPLE_1,
    EXAMPLE_2,
    algorithm,
    mended,
    printed,
    repaired,
    results,
)
from perishable.papers.singh_sharma.claims import stray_points, tied_example
from perishable.papers.singh_sharma.explorer import explorer
from perishable.papers.singh_sharma.mended import EARLY, LATE, OVERLAP, TIER
from perishable.papers.singh_sharma.recovery import implied_hazards

MODEL, NUMBERS = "papers/singh_sharma_model", "papers/singh_sharma_numbers"
CYCLE, COST = "Cycle (years)", "Cost (dollars a year)"


def test_what_the_pages_say_of_the_tables(ledger):
    rows = results.table_rows()
    cells = [ledger[f"{row.ref}, {x}{case}"] for row in rows for x in "TZ" for case in (1, 2, 3)]
    held = sum(cell.verdict == "holds" for cell in cells)
    before, after, both = (
        sum(mended.optimise(row.parameters, mends).case == 3 for row in rows)
        for mends in ((), {TIER}, {TIER, EARLY})
    )
    wrong = ledger["Table 2, C_h -20%, TC"]
    low, high = (ledger[f"Table 2, m +{change}%, TC"].computed for change in (10, 20))
    assert_quoted(
        NUMBERS,
        f"{held} of the {len(cells)} cycles and costs",
        f"each of its {len(cells) // 4} pairs",
        f"Each of the {len(rows)} rows",
        f"{len(stray_points())} of those {len(cells) // 2} cycles",
        f"in {before} rows as printed, in {after} with the tier restored, and in {both} with",
        f"case 1 at {wrong.printed}, although the same row shows case 3 at {wrong.computed:.3f}",
        f"from {low:.3f} to {high:.3f}",
    )
    assert len(implied_hazards(1)[0]) == len(cells) // 4 - 1
    assert all(row.case != case or row.ref == "Table 1, p -20%" for row, case in stray_points())


def test_the_examples_meet_the_unstated_conditions_but_a_few_rows_do_not():
    def overlaps(par):
        points = [algorithm.stationary_point(par, case) for case in (2, 3)]
        return any(printed.production_time(par, x.cycle) > par.span(x.case)[0] for x in points)

    assert not overlaps(EXAMPLE_1) and not overlaps(EXAMPLE_2)
    assert sum(overlaps(row.parameters) for row in results.table_rows()) == 4
    assert_quoted(MODEL, "a few rows of its tables do not")


def test_what_the_page_says_of_the_step_and_the_tie():
    par = EXAMPLE_2
    old, new = algorithm.best(par), algorithm.best(par, repaired.cost_with_tier)
    drop = printed.cost(par, par.S, 2) - printed.cost(par, par.S, 3)
    assert drop == pytest.approx(printed.interest_charged(par, par.S, 2))
    assert round(100 * drop / old.cost, 1) == 0.5
    assert algorithm.best(EXAMPLE_1, repaired.cost_with_tier) == algorithm.best(EXAMPLE_1)
    tied = tied_example()
    short, long = (algorithm.best(replace(tied, C_A=tied.C_A + x)).cycle for x in (-0.02, 0.02))
    assert_quoted(
        NUMBERS,
        f"from case {old.case} to case {new.case}",
        f"only {new.cost - old.cost:.3f} dollars a year",
        f"worth {repaired.cost_with_tier(par, old.cycle, 3) - old.cost:.3f}",
        f"worth {old.cost - mended.cost(par, old.cycle, 3, {EARLY}):.1f} dollars",
        f"best cycle is {mended.optimise(par, {TIER, EARLY}).cycle:.3f} years",
        f"about {round(long / short - 1, 1):.0%} longer",
    )


def test_what_the_page_says_of_the_repairs():
    par, model = EXAMPLE_2, repaired.model(EXAMPLE_2)
    advised, best = algorithm.best(par).cycle, ps.solve(model)
    errors = {TIER, EARLY, LATE, OVERLAP}
    excess = max(
        mended.cost(data, policy.cycle, policy.case, errors) / mended.optimise(data, errors).cost
        for data in (EXAMPLE_1, EXAMPLE_2)
        for policy in [algorithm.best(data)]
    )
    assert_quoted(
        NUMBERS,
        f"costs {ps.evaluate(model, cycle=advised).cost / best.cost - 1:.2%} more",
        f"at most {excess - 1:.1%} more",
    )
    assert round(advised / best.cycle, 1) == 1.5
    for example in (EXAMPLE_1, EXAMPLE_2):
        outcome = ps.solve(repaired.model(example))
        assert example.case(outcome.cycle) == 1
        assert outcome.components["rework"] < 0.01 * outcome.cost
        policy = algorithm.best(example)
        assert printed.RC(example, T=policy.cycle) < 0.01 * policy.cost


def test_counting_revenue_lengthens_the_cycle_by_a_quarter_and_shows_a_loss():
    model = repaired.model(EXAMPLE_1)
    terms = {**model.extra_costs, "revenue": lambda cycle: -EXAMPLE_1.p * cycle.sold}
    best = ps.solve(model.replace(extra_costs=terms))
    assert round(best.cycle / ps.solve(model).cycle, 2) == 1.25
    assert best.cost > 0
    assert ps.solve(model, objective="profit").profit == pytest.approx(-best.cost)


def test_the_explorer_shows_direct_results():
    par = replace(EXAMPLE_2, C_A=400, k=2.5)
    numbers = explorer().frame(C_A=400, k=2.5).numbers
    best = ps.solve(repaired.model(par))
    assert numbers["repaired"][COST] == pytest.approx(best.cost)
    assert numbers["repaired"]["Lot (units)"] == pytest.approx(best.order_quantity)
    assert numbers["as printed"][CYCLE] == pytest.approx(algorithm.best(par).cycle)


def test_the_things_to_try_happen():
    frame = explorer().frame
    start, free, merged, cheap = (
        frame(**moved).numbers for moved in ({}, {"I_c1": 0}, {"S": 2.1}, {"C_A": 300})
    )
    assert frame(I_c1=0.36).numbers["as printed"] == start["as printed"]
    assert free["as printed"] == pytest.approx(free["tier restored"])
    assert merged["as printed"] == pytest.approx(merged["tier restored"])
    assert start["as printed"][CYCLE] - cheap["as printed"][CYCLE] > 1
    assert 0 < start["repaired"][CYCLE] - cheap["repaired"][CYCLE] < 0.2
    assert "S must be at least R" in frame(R=2.7, S=2.2).note


def test_the_explorer_warns_when_production_outlasts_the_credit():
    frame = explorer().frame
    assert frame().note == ""
    assert "still running" in frame(k=1.6).note
