"""The mends, their combinations, and the search for the optimum under them."""

import math
from functools import cache

import numpy as np
import pytest
from audited import subsets
from prose import assert_quoted
from scipy.optimize import minimize

import perishable as ps
from perishable.audit import integral
from perishable.audit.consequences import optimum_or_none
from perishable.papers.maragatham_gnanavel import (
    EXAMPLES,
    PAPER,
    algorithm,
    defined,
    mended,
    printed,
    repaired,
)
from perishable.papers.maragatham_gnanavel.conditions import HORIZON
from perishable.papers.maragatham_gnanavel.equations import points

NUMBERS = "papers/maragatham_gnanavel_numbers"
ALL = {erratum.id for erratum in PAPER.mendable}
SIGN, SALES, WEIGHT, SALVAGE = (
    f"maragatham-{name}"
    for name in ("shortage-sign", "sales-without-stock", "interest-weight", "salvage")
)

every_example = pytest.mark.parametrize("i", EXAMPLES)


@cache
def optima(i):
    """An example's optimum, or None, under every combination of the mends that touch it."""
    settings = subsets(mended.relevant(EXAMPLES[i]))
    return {mends: optimum_or_none(PAPER, f"Example {i}", mends) for mends in settings}


@every_example
def test_every_box_ticked_is_the_repaired_model(i):
    found, best = PAPER.optimum(f"Example {i}", ALL), repaired.solve(EXAMPLES[i])
    assert found.profit == pytest.approx(best.profit, rel=1e-11)
    for name in ("cycle", "stockout", "order_quantity"):
        assert getattr(found, name) == pytest.approx(getattr(best, name), rel=1e-6)


@every_example
def test_the_mended_profit_is_the_repaired_one_at_every_stockout_time(i):
    t1 = np.linspace(0, 0.95, 39)
    for p in points(i):
        expected = repaired.profit(p, t1, p.T)
        assert mended.profit(p, t1, p.T, ALL) == pytest.approx(expected, rel=1e-9)


@every_example
def test_mending_only_the_algebra_gives_the_model_as_defined(i):
    for p in points(i):
        found = mended.profit(p, p.t1, p.T, ALL - {SIGN, SALES, WEIGHT, SALVAGE})
        assert found == pytest.approx(defined.profit(i, p, p.t1, p.T), rel=1e-9)
        assert mended.profit(p, p.t1, p.T) == pytest.approx(printed.profit(i, p, p.t1, p.T))


@pytest.mark.parametrize(("case", "stage"), [(4, 0), (5, 1)])
def test_weighting_the_interest_leaves_demand_frozen(case, stage):
    p = points(case)[0]
    frozen = p.stages[stage]
    banked = integral(lambda t: (p.M - t) * defined.demand(p, min(t, frozen)), 0, p.M, [frozen])
    assert printed.LINES[f"IE{case}"](p, [WEIGHT]) == pytest.approx(p.s * p.Ie * banked)


@every_example
def test_when_there_is_an_optimum(i):
    for mends, best in optima(i).items():
        assert (best is not None) == (SIGN in mends and (SALES in mends or i in (3, 6))), mends
    assert_quoted(NUMBERS, "gives two of the six examples an optimum; the other four")


@every_example
def test_where_there_is_no_optimum_the_profit_does_run_away(i):
    unbounded = [mends for mends, best in optima(i).items() if best is None]
    for mends in unbounded[:: 1 + len(unbounded) // 16]:
        policy, where = ((1e-6, 1e-6), "short") if SIGN in mends else ((0.3, 90), "long")
        assert mended.profit(EXAMPLES[i], *policy, mends) > 1e6
        with pytest.raises(ps.NoOptimum, match=f"^There is no optimum: .* {where} cycles"):
            PAPER.optimum(f"Example {i}", mends)


@every_example
def test_the_search_matches_a_grid_and_a_general_optimiser(i):
    p = EXAMPLES[i]
    solved = [(mends, best) for mends, best in optima(i).items() if best]
    t1, wait = np.meshgrid(np.arange(1, 81) / 100, np.arange(25) / 25)
    for k in np.random.default_rng(i).permutation(len(solved))[:3]:
        mends, best = solved[k]
        start = np.nanargmax(mended.profit(p, t1, t1 + wait, mends))
        found = minimize(
            lambda x, mends=mends: -np.nan_to_num(mended.profit(p, x[0], x.sum(), mends)),
            [t1.flat[start], wait.flat[start]],
            method="Nelder-Mead",
            bounds=[(0, 5), (0, 5)],
            options={"xatol": 1e-5, "fatol": 1e-7},
        )
        assert best.profit == pytest.approx(-found.fun, rel=1e-8), mends
        assert [best.stockout, best.cycle] == pytest.approx(found.x.cumsum(), abs=1e-4)
        assert best.profit - 20 < np.nanmax(mended.profile(p, mends)[1]) < best.profit + 1e-6


@pytest.mark.parametrize("i", [1, 2, 3, 4, 5])
def test_other_mends_of_the_second_term_of_14_also_bound_the_profit(i):
    p = EXAMPLES[i]
    T, share = np.meshgrid(np.geomspace(1e-5, 2, 40), np.linspace(0, 1, 15))
    t1 = np.minimum(share * T, p.M)
    earning = p.s * p.Ie * p.a * np.exp(p.b * t1) / T
    stopped = mended.profit(p, t1, T, [SIGN, SALES]) + earning * (np.minimum(p.M, T) - t1)
    assert T.flat[np.nanargmax(stopped)] > 0.05
    # Weighted and run on to M, the term is at least as large as when it stops at T.
    weighted = mended.profit(p, t1, T, ALL) + earning * (p.M - t1) ** 2 / 2
    best = repaired.solve(p)
    assert weighted.max() < best.profit and best.stockout > p.M


def test_only_one_example_reaches_short_cycles_within_its_own_case():
    (i,) = [i for i, p in EXAMPLES.items() if algorithm.stockout_ranges(p)[i][0] == 0]
    assert_quoted(NUMBERS, f"only Example {i} is unbounded once the sign is mended")


def test_the_approximate_stock_is_sound_only_well_short_of_decades():
    p = EXAMPLES[6]
    assert min(printed.stock(p, HORIZON, HORIZON, np.linspace(0, HORIZON, 50)[:-1])) > 0
    assert printed.stock(p, 40, 40, 20) < 0
    assert mended.profit(p, 80, 80, [SIGN]) > 1e6
    assert HORIZON == 5
    assert_quoted(NUMBERS, "stock-out times up to five years")


def test_three_mends_do_nearly_all_the_work():
    moves = [
        abs(best.cycle / PAPER.optimum(f"Example {i}", ALL).cycle - 1)
        for i in EXAMPLES
        for mends, best in optima(i).items()
        if mends >= {SIGN, SALES, WEIGHT} & mended.relevant(EXAMPLES[i])
    ]
    assert len(ALL) == 3 + 8
    assert_quoted(NUMBERS, f"by more than {math.ceil(100 * max(moves))}% from the repaired one")


def test_unweighted_interest_ends_the_cycle_when_the_bill_is_due():
    best = {i: PAPER.optimum(f"Example {i}", [SIGN, SALES]) for i in EXAMPLES}
    due = [i for i, x in best.items() if x.stockout == x.cycle == EXAMPLES[i].M]
    assert_quoted(NUMBERS, "Examples {}, {} and {} the shop".format(*due))
    assert round(PAPER.optimum("Example 1", [SIGN, SALES, WEIGHT]).cycle / best[1].cycle) == 6
    assert_quoted(NUMBERS, "six times as long")
