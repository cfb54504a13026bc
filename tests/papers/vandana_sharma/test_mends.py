"""The optimum under each choice of mends, and the headline that must survive them all."""

from dataclasses import replace

import numpy as np
import pytest
from audited import subsets
from prose import assert_quoted
from scipy.optimize import minimize_scalar

from perishable.audit import derivative, integral
from perishable.papers.vandana_sharma import (
    EXAMPLES,
    PAPER,
    algorithm,
    defined,
    mended,
    printed,
    recovery,
    repaired,
)
from perishable.papers.vandana_sharma.equations import points

ALL = frozenset(erratum.id for erratum in PAPER.mendable)
STRAY, LOST, TWICE = "vandana-stray-theta", "vandana-lost-theta", "vandana-double-sales"
CHOICE, BOUND = "vandana-interest-weight", "vandana-lower-bound"
OF_SEARCH = frozenset({"vandana-missing-a", "vandana-slope-of-series", "vandana-extra-mu", BOUND})
CASES = [(model, case) for model in (1, 2) for case in (1, 2, 3, 4)]
every_example = pytest.mark.parametrize("name", EXAMPLES)


def optimum(name, mends=()):
    return PAPER.optimum(f"Example {name}", mends)


def with_and_without(name, id):
    others = subsets(mended.relevant(EXAMPLES[name]) - {id})
    return [(optimum(name, mends), optimum(name, mends | {id})) for mends in others]


@every_example
def test_no_mends_is_the_algorithm_as_printed(name):
    found, step = optimum(name), algorithm.run_applicable(EXAMPLES[name])
    assert (found.case, found.stockout, found.cost, found.order_quantity) == pytest.approx(
        (step.case, step.t1, step.TC, step.Q), rel=1e-10
    )


@pytest.mark.parametrize("x", [*EXAMPLES.values(), *recovery.DATA.values()])
def test_every_box_ticked_is_the_repaired_model(x):
    found, best = mended.optimise(x, ALL), repaired.solve(x)
    assert (found.stockout, found.cost, found.order_quantity) == pytest.approx(
        (best.stockout, best.cost, best.order_quantity), rel=1e-7
    )


@pytest.mark.parametrize(("model", "case"), CASES)
def test_mending_the_closed_forms_gives_the_cost_as_defined(model, case):
    x, t1, _ = points(model, case)[0]
    cost = printed.total_cost(x, t1, case, ALL - {TWICE, CHOICE})
    assert cost == pytest.approx(defined.total_cost(x, t1), rel=1e-9)


@pytest.mark.parametrize("mends", subsets({TWICE, CHOICE}))
def test_the_two_changes_to_the_interest_earned_combine(mends):
    x, t1, _ = points(1, 4)[0]

    def earned(t):
        sales = x.D0 * (min(t, x.mu) if TWICE in mends else t + x.mu)
        return x.p1 * x.I_e * sales * (x.M - t if CHOICE in mends else t + x.M - t1)

    assert printed.IE_14(x, mends, t1=t1) == pytest.approx(integral(earned, 0, t1, [x.mu]))


@pytest.mark.parametrize(("model", "case"), CASES)
def test_a_change_to_the_cost_reaches_its_derivative(model, case):
    x, t1, _ = points(model, case)[0]
    slips = {STRAY, LOST, TWICE, CHOICE, "vandana-product", "vandana-lower-limit"}
    for ids in subsets(slips & mended.relevant(x)):
        mends = ids | OF_SEARCH | {"vandana-interest-mu"}
        actual = derivative(lambda t, mends=mends: printed.total_cost(x, t, case, mends), t1)
        assert mended.slope(x, t1, case, mends) == pytest.approx(actual, rel=1e-7)


@every_example
def test_the_mended_search_agrees_with_an_optimiser_that_uses_no_derivative(name):
    x = EXAMPLES[name]
    for ids in subsets({LOST, TWICE}):
        mends, costs = ids | OF_SEARCH | {"vandana-interest-mu"}, []
        for case in x.cases:

            def cost(t1, case=case, mends=mends):
                return printed.total_cost(x, t1, case, mends)

            ends = (x.M if case == 3 else x.earliest, x.M if case == 4 else x.T)
            costs += [minimize_scalar(cost, bounds=ends).fun, *map(cost, ends)]
        assert optimum(name, mends).cost == pytest.approx(min(costs), rel=1e-8)


@every_example
def test_a_mend_that_is_not_relevant_changes_no_formula(name):
    x = EXAMPLES[name]
    for case in x.cases:
        for formula in (printed.total_cost, mended.slope):
            assert formula(x, 2.0, case, ALL) == formula(x, 2.0, case, mended.relevant(x))
    assert optimum(name, ALL) == optimum(name, mended.relevant(x))


@every_example
def test_each_optimum_lies_on_the_curve_that_is_drawn(name):
    for mends in (frozenset(), ALL):
        times, costs = PAPER.problem.profile(EXAMPLES[name], mends)
        best = optimum(name, mends)
        assert times[0] <= best.stockout <= times[-1]
        assert np.nanmin(costs) == pytest.approx(best.cost, rel=2e-3)


@pytest.mark.parametrize("name", ["7.1", "7.2", "7.3", "7.4"])
def test_the_stray_theta_never_moves_the_stockout(name):
    x = EXAMPLES[name]
    for mends in subsets(mended.relevant(x) - {STRAY}):
        added = [
            printed.total_cost(x, t1, case, mends)
            - printed.total_cost(x, t1, case, mends | {STRAY})
            for case in x.cases
            for t1 in (x.earliest, x.T)
        ]
        assert added == pytest.approx([added[0]] * len(added), rel=1e-9) and added[0] > 1e5


def test_the_lost_theta_always_does_in_the_first_two_examples():
    pairs = with_and_without("7.1", LOST) + with_and_without("7.2", LOST)
    delays = [after.stockout - before.stockout for before, after in pairs]
    assert_quoted(
        "papers/vandana_sharma_numbers", f"{min(delays):.1f} to {max(delays):.1f} weeks later"
    )


def moved_by_the_remainder(name):
    x, best = EXAMPLES[name], optimum(name, ALL)
    costs = (printed.HC_1, printed.DC_1) if x.model == 1 else (printed.HC_2, printed.DC_2)
    costs += (printed.PAYABLE[x.model][best.case - 1],)
    remainders = [part for line in costs for part in line.parts if part.shown == "R"]

    def second_order(t1):
        remainder = sum(line(x, t1=t1) for line in remainders)
        return printed.total_cost(x, t1, best.case, ALL) - remainder / x.T

    ends = (x.M if best.case == 3 else x.earliest, x.M if best.case == 4 else x.T)
    return abs(minimize_scalar(second_order, bounds=ends).x - best.stockout)


def test_it_is_the_lost_theta_and_not_the_remainder_that_moves_the_stockout():
    bound = f"less than {np.ceil(100 * max(map(moved_by_the_remainder, EXAMPLES))) / 100} weeks"
    assert_quoted("papers/vandana_sharma_numbers", bound)
    assert bound in PAPER.erratum(LOST).follows


def test_only_counting_each_sale_once_closes_the_jump():
    x = EXAMPLES["7.7"]

    def jump(id):
        return printed.total_cost(x, x.M, 3, [id]) - printed.total_cost(x, x.M, 4, [id])

    assert [id for id in ALL if abs(jump(id)) < 1e-6] == [TWICE]


def test_the_things_to_try():
    before, after = optimum("7.1"), optimum("7.1", [STRAY])
    assert 45 < before.cost / after.cost < 55
    assert optimum("7.1", [STRAY, LOST]).stockout == pytest.approx(
        optimum("7.1", ALL).stockout, abs=0.02
    )
    assert optimum("7.4", ALL - {TWICE}).stockout == EXAMPLES["7.4"].M
    assert optimum("7.4", ALL - {TWICE}).cost < 10 * optimum("7.4", ALL).cost < 0
    assert optimum("7.5").stockout < EXAMPLES["7.5"].t_d == optimum("7.5", [BOUND]).stockout


@pytest.mark.parametrize("name", ["7.4", "7.8"])
def test_the_slope_of_the_fourth_case_rises_once_each_sale_counts_once(name):
    x = EXAMPLES[name]
    slopes = [mended.slope(x, t1, 4, frozenset({TWICE})) for t1 in np.linspace(x.earliest, x.M, 40)]
    assert np.diff(slopes).min() > 0


def test_credit_beyond_the_cycle_is_refused():
    with pytest.raises(ValueError, match="M must not exceed T"):
        mended.optimise(replace(EXAMPLES["7.4"], M=40), ALL)
