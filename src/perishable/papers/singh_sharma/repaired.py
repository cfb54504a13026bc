"""Repairs: the missing interest tier alone, and the whole model on the core solver."""

from collections.abc import Sequence
from dataclasses import fields
from types import SimpleNamespace
from typing import Any

import numpy as np

import perishable as ps

from . import mended
from .parameters import Parameters
from .printed import Values


def missing_tier(par: Parameters, T: Values) -> Values:
    """The interest on ``I2`` between ``R`` and ``S``, in dollars a year, for ``T >= S``."""
    return cost_with_tier(par, T, 3) - mended.cost(par, T, 3)


def cost_with_tier(par: Parameters, T: Values, case: int) -> Values:
    """The printed cost, with the missing tier added to case 3 and nothing else changed."""
    return mended.cost(par, T, case, {mended.TIER})


def cost_earning_longer(par: Parameters, T: Values, case: int) -> Values:
    """The cost with the tier, when every sale earns until ``R``, ``T`` or ``S`` in its case."""
    return mended.cost(par, T, case, {mended.TIER, mended.EARLY, mended.LATE})


def model(parameters: Parameters | Sequence[Parameters]) -> "ps.Model":
    """Build the repaired model; a sequence of parameters gives a batch.

    Each sale made before ``R`` earns interest until ``R``. The stock on hand is charged ``I_c1``
    from ``R`` to ``S`` and ``I_c2`` after ``S``. Every other cost is the paper's, (11) included.
    """
    par = parameters if isinstance(parameters, Parameters) else _stack(parameters)
    return ps.Model(
        demand=par.a,
        stock_effect=par.m,
        production_rate=par.k * par.a,
        decay=par.theta,
        order_cost=par.C_A,
        holding_cost=par.C_h,
        unit_cost=par.C_p,
        price=par.p,
        credit=ps.Credit(
            period=par.R, earn_rate=par.I_e, charge_rate=par.I_c1, later_rates=((par.S, par.I_c2),)
        ),
        extra_costs={
            "spoilage": ps.Term(_spoilage, C_d=par.C_d),
            "production": ps.Term(_lot_cost, each=par.C),
            "purchasing": ps.Term(_lot_cost, each=par.C_p),
            # "purchasing" pays for every unit, so profit must not subtract them again.
            "purchase": ps.Term(_lot_cost, each=0.0),
            "rework": ps.Term(
                _rework, C_r=par.C_r, P=par.k * par.a, alpha=par.alpha, beta=par.beta
            ),
        },
    )


def _stack(batch: Sequence[Parameters]) -> Any:
    if not batch:
        raise ValueError("parameters is empty, so there is no model to build")
    names = [field.name for field in fields(Parameters)]
    return SimpleNamespace(**{n: np.array([getattr(par, n) for par in batch]) for n in names})


def _spoilage(cycle: Any, C_d: Values) -> Values:
    return C_d * cycle.decayed


def _lot_cost(cycle: Any, each: Values) -> Values:
    return each * cycle.order_quantity


def _rework(cycle: Any, C_r: Values, P: Values, alpha: Values, beta: Values) -> Values:
    return -C_r * P * np.expm1(-alpha / (beta + 1) * cycle.production_time ** (beta + 1))
