"""Functions of release 1.0 give the values that they gave there, but for two corrections."""

from dataclasses import replace

import pytest
from pytest import approx

from perishable.papers.sharma_kaur_singh import (
    CASES,
    ILLUSTRATIVE,
    algorithm,
    conditions,
    defined,
    equations,
    printed,
    results,
)

p = ILLUSTRATIVE


def test_the_printed_stock_and_interest():
    assert printed.fresh_stock(p, S=70, t=0.1) == approx(59.84848868)
    assert printed.decaying_stock_from(p, S=70, t=0.3) == approx(369.5424425)
    assert printed.decaying_stock_from(p, 70, 0.3, mend=["initial stock"]) == approx(38.25783327)
    assert printed.initial_stock(p, t1=0.6) == approx(-267.4619285)
    assert printed.decaying_stock(p, t1=0.6, t=0.3) == approx(34.76943941)
    assert printed.backlog_level(p, t1=0.6, t=1) == approx(-50.88048148)
    payable = [printed.payable(data, case, t1=0.6) for case, data in CASES.items()]
    assert payable == approx([-26.69118863, 4.247797507, 0])
    assert results.least_miss(results.TABLES["Table 1"]) == approx(0.04783555951)


# Release 1.0 added the shortage term of (31), whose sign our copy lacks.
SHORTAGE_31 = p.C2 * p.demand(0.6) * (1 - 0.6)


@pytest.mark.parametrize(
    ("slope", "released"),
    [
        (conditions.stockout_slope, [129.6550228, 102.0740835, 43.41599307]),
        (conditions.cycle_slope, [-96.70278431, -79.10591726, -40.99228805]),
        (
            conditions.printed_stockout_slope,
            [141340.4313, 140193.1967, 140586.2374 - 2 * SHORTAGE_31],
        ),
        (conditions.printed_cycle_slope, [-2525.035914, -2345.858063, -1881.822256]),
    ],
)
def test_the_slopes(slope, released):
    assert [slope(data, case, t1=0.6, T=1) for case, data in CASES.items()] == approx(released)


def test_the_steps_of_the_algorithms():
    assert algorithm.best_cycle(p, "I(b)", t1=0.6) == approx(1.17484602)
    costs = [algorithm.least_of_cases(CASES[case]).TC for case in ("I(a)", "II")]
    assert costs == approx([237.8918965, 191.6995622])
    # Here release 1.0 also compared case I(a), which these data rule out.
    assert algorithm.least_of_cases(p) == approx(defined.optimum(p))
    with pytest.raises(ValueError, match="^no cycle is stationary"):
        algorithm.best_cycle(replace(p, M=100), "II", t1=0.6)


def test_the_equations_are_judged_in_order():
    assert [entry.ref for entry in equations.equations()][:32] == [f"({n})" for n in range(1, 33)]
