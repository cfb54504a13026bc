"""Functions of release 1.0 give the values that they gave there."""

from pytest import approx

from perishable.papers.singh_sharma import EXAMPLE_2, printed, repaired


def test_the_printed_terms():
    released = {
        printed.stock_time: 29.98586916,
        printed.holding: 139.9340561,
        printed.deterioration: 149.9293458,
        printed.production: 41.99434767,
        printed.purchasing: 209.9717383,
        printed.rework: 2.759941931,
    }
    assert {term: term(EXAMPLE_2, T=3.0) for term in released} == approx(released, rel=1e-9)
    assert printed.falling_stock(EXAMPLE_2, T=3, t=2.5) == approx(8.746470189, rel=1e-9)


def test_the_partial_repairs():
    assert repaired.missing_tier(EXAMPLE_2, T=3.0) == approx(4.104315486, rel=1e-9)
    costs = [repaired.cost_earning_longer(EXAMPLE_2, *at) for at in [(1.8, 1), (2.5, 2), (3.0, 3)]]
    assert costs == approx([457.4127277, 447.2546602, 456.6315113], rel=1e-9)
