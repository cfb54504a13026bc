from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.stats import weibull_min

import perishable as ps
from perishable.audit import integral
from perishable.papers.singh_sharma import (
    EXAMPLE_1,
    EXAMPLE_2,
    algorithm,
    defined,
    printed,
    repaired,
    results,
)

FAST_LINE = replace(EXAMPLE_2, k=3.5, m=0.2, theta=0.3, R=0.6, S=1.1)


def interest_on_stock(cycle):
    par = cycle.par
    after_R, after_S = (cycle.stock_time(min(start, cycle.T)) for start in (par.R, par.S))
    return par.C_p / cycle.T * (par.I_c1 * (after_R - after_S) + par.I_c2 * after_S)


def cost_by_quadrature(par, T, earning_until):
    cycle = defined.Cycle(par, T)
    earning = integral(
        lambda t: (earning_until - t) * (par.a + par.m * cycle.stock(t)),
        0,
        min(earning_until, T),
        kinks=[cycle.t1],
    )
    without_interest = cycle.cost(1) + cycle.interest_earned(1)
    return without_interest + interest_on_stock(cycle) - par.p * par.I_e * earning / T


@pytest.mark.parametrize("par", [EXAMPLE_1, EXAMPLE_2, FAST_LINE])
@pytest.mark.parametrize("T", [0.4, 1.6, 2.5, 6.0])
def test_printed_and_repaired_costs_match_quadrature(par, T):
    case = par.case(T)
    assert printed.cost(par, T, case) == pytest.approx(defined.Cycle(par, T).cost(case), rel=1e-9)
    assert ps.evaluate(repaired.model(par), cycle=T).cost == pytest.approx(
        cost_by_quadrature(par, T, par.R), rel=1e-8
    )


def test_the_restored_tier_completes_the_charge_and_closes_the_step():
    par, T = EXAMPLE_2, 2.9
    tier = repaired.cost_with_tier(par, T, 3) - printed.cost(par, T, 3)
    charge = printed.interest_charged(par, T, 3) + tier
    assert charge == pytest.approx(interest_on_stock(defined.Cycle(par, T)), rel=1e-9)
    assert repaired.cost_with_tier(par, par.S, 3) == pytest.approx(printed.cost(par, par.S, 2))


@pytest.mark.parametrize("beta", [-0.4, 0.0, 1.5])
def test_defectives_are_the_production_rate_times_a_weibull_probability(beta):
    par = replace(EXAMPLE_2, beta=beta)
    cycle = defined.Cycle(par, 2.0)
    law = weibull_min(beta + 1, scale=((beta + 1) / par.alpha) ** (1 / (beta + 1)))
    assert cycle.defectives() == pytest.approx(par.k * par.a * law.cdf(cycle.t1), rel=1e-9)


@pytest.mark.parametrize("par", [EXAMPLE_1, EXAMPLE_2, FAST_LINE])
def test_the_repaired_optimum_matches_an_independent_search(par):
    search = minimize_scalar(lambda T: cost_by_quadrature(par, T, par.R), bounds=(0.5, 3))
    best = ps.solve(repaired.model(par))
    assert best.cycle == pytest.approx(search.x, abs=1e-4)
    assert best.cost == pytest.approx(search.fun, rel=1e-9)


def test_a_batch_equals_its_instances():
    batch = [EXAMPLE_1, EXAMPLE_2, FAST_LINE]
    singly = [ps.solve(repaired.model(par)).cost for par in batch]
    assert ps.solve(repaired.model(batch)).cost == pytest.approx(singly, rel=1e-10)


@pytest.mark.parametrize("cost", [printed.cost, repaired.cost_with_tier])
def test_no_cycle_on_a_fine_grid_beats_the_search(cost):
    for par in [replace(EXAMPLE_2, S=3.5), *(row.parameters for row in results.table_rows()[::7])]:
        grids = {case: np.linspace(*np.clip(par.span(case), 0.1, 12), 4000) for case in (1, 2, 3)}
        least = min(cost(par, grid, case).min() for case, grid in grids.items())
        assert least - 1e-4 < algorithm.best(par, cost).cost <= least + 1e-9


def test_the_best_cycle_can_be_a_boundary_that_is_no_stationary_point():
    points, best = algorithm.table_line(replace(EXAMPLE_2, S=3.5))
    assert (best.case, best.cycle) == (3, 3.5)
    assert all(abs(point.cycle - 3.5) > 0.005 for point in points)


def test_a_cost_that_keeps_falling_is_refused():
    par = replace(EXAMPLE_2, C_A=1e5, I_e=0, I_c2=0)
    with pytest.raises(ps.NoOptimum, match="There is no optimum: .* still falling"):
        algorithm.best(par)
    with pytest.raises(ValueError, match="no local minimum"):
        algorithm.stationary_point(par, 3)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"k": 1}, "k must be greater than 1"),
        ({"C_h": -1}, "C_h must not be negative"),
        ({"a": float("nan")}, "a must be a finite number"),
        ({"p": "20"}, "p must be a finite number"),
        ({"S": 1.0}, "S must be at least R"),
        ({"m": 0, "theta": 0}, r"m \+ theta"),
    ],
)
def test_bad_parameters_are_named(change, message):
    with pytest.raises(ValueError, match=message):
        replace(EXAMPLE_1, **change)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: printed.cost(EXAMPLE_1, 0.0, 1), "T must be positive"),
        (lambda: printed.cost(EXAMPLE_1, np.array([1, np.nan]), 1), "T must be positive"),
        (lambda: printed.cost(EXAMPLE_1, 1e4, 3), "short enough"),
        (lambda: printed.cost(EXAMPLE_1, 1.0, 4), "case must be"),
        (lambda: defined.Cycle(EXAMPLE_1, -1.0), "T must be positive"),
        (lambda: defined.Cycle(EXAMPLE_1, 1.0).cost(3), "at least 1.74"),
        (lambda: repaired.model([]), "empty"),
        (lambda: results.table_row(1, "R", 10), "no row"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
