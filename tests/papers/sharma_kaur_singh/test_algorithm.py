"""The paper's iteration fails, and the swapped one finds the optimum."""

from dataclasses import replace

import pytest
from pytest import approx

import perishable as ps
from perishable.papers.sharma_kaur_singh import CASES, ILLUSTRATIVE, algorithm, defined, repaired

each_case = pytest.mark.parametrize(("case", "p"), CASES.items())


@each_case
def test_the_printed_conditions_find_no_policy(case, p):
    run = algorithm.iterate(p, case, reading="printed")
    assert not run.converged
    assert (run.rounds[0][1] < 0) == (case != "II")


def test_other_data_give_the_printed_conditions_a_positive_cycle():
    other = replace(ILLUSTRATIVE, M=4, b=1)
    assert algorithm.iterate(other, "I(b)", reading="printed").rounds[0][1] > 0


@each_case
@pytest.mark.parametrize("offset", [1e-3, -1e-3])
def test_the_optimum_repels_the_iteration_by_the_predicted_factor(case, p, offset):
    best = defined.optimum(p)
    run = algorithm.iterate(p, case, start=best.t1 + offset)
    assert not run.converged
    assert (run.rounds[1][0] - best.t1) / offset == approx(algorithm.multiplier(p), rel=0.01)


@each_case
def test_the_swap_converges_from_the_papers_start(case, p):
    best = defined.optimum(p)
    assert p.case(best.t1) == case
    assert not algorithm.iterate(p, case).converged
    run = algorithm.iterate(p, case, swap=True)
    assert run.converged
    assert run.rounds[-1] == approx((best.t1, best.T), rel=1e-6)


@pytest.mark.parametrize("p", [CASES["II"], replace(ILLUSTRATIVE, mu=0.8, M=0.9)])
def test_in_case_two_the_optimum_is_the_librarys(p):
    best = ps.solve(repaired.model(p))
    assert defined.optimum(p) == approx((best.stockout, best.cycle, best.cost), rel=1e-6)


@pytest.mark.parametrize("C2", [1.0, 3.0, 10.0])
def test_the_factor_of_the_simplest_shop(C2):
    plain = replace(ILLUSTRATIVE, b=1e-3, theta0=1e-4, Ie=0, Ir=0, C2=C2)
    assert algorithm.multiplier(plain) == approx(1 + plain.C1 / C2, rel=0.005)


@pytest.mark.parametrize("bad", [{"case": "I"}, {"reading": "repaired"}, {"start": -1.0}])
def test_bad_arguments_are_named(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad))} must"):
        algorithm.iterate(ILLUSTRATIVE, **{"case": "II", **bad})


def test_no_factor_is_given_outside_the_papers_cases():
    with pytest.raises(ValueError, match="no case covers"):
        algorithm.multiplier(replace(ILLUSTRATIVE, mu=0.8))
