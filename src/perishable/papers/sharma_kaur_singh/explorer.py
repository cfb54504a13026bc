"""The paper's explorer: the repaired optimum, and what the printed totals say that it costs."""

from dataclasses import replace

import numpy as np

from ...display import Chart, Curve, Explorer, Frame, optimum_frames
from ...display.explorers.examples import explore_example
from . import printed, repaired
from .parameters import ILLUSTRATIVE, Parameters

_CYCLE, _STOCKOUT, _COST = "Cycle (years)", "Stock-out time (years)", "Cost (rupees a year)"

# Each symbol's name in the library's model, its label, and its range.
_SLIDERS = {
    "M": ("credit_period", "Credit period M (years)", 0, 1),
    "theta0": ("decay_rate", "Decay rate θ₀ (% a year)", 0.02, 0.64),
    "b": ("demand_growth", "Growth of demand b (% a year)", 0.1, 1.2),
    "mu": ("decay_after", "Decay begins at μ (years)", 0, 1),
    "a": ("demand_initial", "Initial demand a (units a year)", 20, 300),
    "C": ("order_cost", "Order cost C (rupees)", 30, 400),
    "C1": ("holding_cost", "Holding cost C₁ (rupees a unit-year)", 0.5, 8),
    "C2": ("shortage_cost", "Shortage cost C₂ (rupees a unit-year)", 0.5, 12),
    "C3": ("unit_cost", "Unit cost C₃ (rupees)", 2, 30),
    "Ie": ("credit_earn_rate", "Interest earned Ie (% a year)", 0, 0.15),
    "Ir": ("credit_charge_rate", "Interest paid Ir (% a year)", 0.15, 0.4),
}
_ON_THE_SITE = {
    "M": [k / 25 for k in range(26)],
    "theta0": [0.02, 0.08, 0.32, 0.64],
    "b": [0.1, 0.3, 1.2],
}


def explorer() -> Explorer:
    """Return the explorer, which starts from the illustrative data."""
    return explore_example(
        "Growing demand, delayed decay and credit (illustrative data)",
        ILLUSTRATIVE,
        {name: row[1:] for name, row in _SLIDERS.items()},
        _draw,
        site=_ON_THE_SITE,
        tries=[
            "Move $M$ from 0 to 1. The repaired cost falls at every step, and stock lasts longer.",
            r"Raise $\theta_0$. Stock runs out sooner, and more of the cycle is spent in shortage.",
            r"Lower $\theta_0$ to 2%. Less decay should cost less, yet the cost as printed "
            r"soars, because a term with a wrong exponent is divided by $\theta_0$.",
        ],
    )


def _draw(settings: list[Parameters]) -> list[Frame]:
    flat = {row[0]: [getattr(p, name) for p in settings] for name, row in _SLIDERS.items()}
    model = repaired.model(ILLUSTRATIVE).replace(**flat, price=flat["unit_cost"])
    frames = optimum_frames({"repaired": model}, money="rupees")
    for frame, p in zip(frames, settings, strict=True):
        _add_printed(frame, p)
    return frames


def _add_printed(frame: Frame, p: Parameters) -> None:
    for chart in frame.charts[1:]:
        chart.curves = [replace(c, name="repaired") for c in chart.curves if c.name == "total"]
    best = frame.numbers.get("repaired", {})
    t1, T = best.get(_STOCKOUT), best.get(_CYCLE)
    if not (isinstance(t1, float) and isinstance(T, float)):
        return
    if t1 < p.mu:
        frame.note = "Stock runs out before decay begins. None of the printed cases covers this."
        return
    case = p.case(t1)
    cycles = np.geomspace(max(t1, T / 2), 3 * T, 40)
    curves = []
    for name, mend in {"as printed": (), "as defined": printed.SLIPS}.items():
        cost = printed.total(p, case, t1, T, mend)
        costs = printed.total(p, case, t1, cycles, mend)
        curves.append(Curve(name, cycles, costs, point=(T, cost)))
        best[f"Its cost {name}"] = cost
    frame.charts.append(Chart("Cycle T (years), with t₁ held fixed", _COST, curves))
    best["Case"] = case
