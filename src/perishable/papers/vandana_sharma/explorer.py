"""The paper's answer beside the repaired optimum, for any data."""

import numpy as np

from ...display import Chart, Curve, Explorer, Frame
from ...display.explorers.examples import explore_example
from . import algorithm, mended, printed, repaired
from .parameters import EXAMPLES, Parameters

_RANGES = {
    "M": ("Credit period M (weeks)", 0, 24),
    "theta": ("Decay rate θ (% a week)", 0.01, 0.16),
    "t_d": ("Onset of decay (weeks)", 0, 3),
    "mu": ("End of the ramp μ (weeks)", 0.25, 4),
    "D0": ("Slope of demand D₀ (units a week, each week)", 100, 2000),
    "T": ("Cycle T (weeks)", 5, 52),
    "delta": ("Backlogging parameter δ (per week)", 0.05, 2),
    "A": ("Order cost A (dollars)", 0, 1000),
    "h": ("Holding cost h (dollars a unit-week)", 0, 6),
    "a": ("Rise in holding cost a (dollars a unit-week, each week)", 0, 1),
    "s": ("Shortage cost s (dollars a unit-week)", 0, 50),
    "o": ("Cost of a lost sale o (dollars)", 0, 60),
    "p": ("Purchase cost p (dollars)", 10, 150),
    "p1": ("Selling price p₁ (dollars)", 10, 200),
    "I_p": ("Interest charged (% a week)", 0, 0.2),
    "I_e": ("Interest earned (% a week)", 0, 0.2),
}


def explorer() -> Explorer:
    """Build the explorer, which starts at the stated data of Example 7.1."""
    return explore_example(
        "When should the stock run out?",
        EXAMPLES["7.1"],
        _RANGES,
        lambda settings: [_frame(x) for x in settings],
        site={"M": None, "theta": (0.01, 0.02, 0.04), "t_d": (0.5, 1.5)},
        tries=[
            r"Double $\theta$, and double it again. The printed opening stock falls to about a "
            "quarter each time, while the stock that is needed falls by a tenth at most.",
            r"Move the onset of decay past $\mu = 1$. This is Model 2, where the millions vanish "
            "but the printed stock-out still comes too early.",
            "Start again, and lengthen the credit period to 24 weeks. Interest earned now "
            "outweighs every cost, and the printed gain is more than ten times the repaired one.",
        ],
    )


def _frame(x: Parameters) -> Frame:
    found, best = algorithm.run_applicable(x), repaired.solve(x)
    followed = repaired.evaluate(x, found.t1)
    opening = printed.stock(x, found.t1, 0)

    t = np.union1d(np.linspace(0, x.T, 61), [x.t_d, x.mu, found.t1, best.stockout])
    stock = [
        Curve("at the printed t₁", t, followed.stock(t), (found.t1, 0), style="as printed"),
        Curve("repaired", t, best.stock(t), (best.stockout, 0)),
    ]

    t1 = np.linspace(x.earliest, min(x.T, 2 * max(found.t1, best.stockout, x.earliest)), 60)
    excess = repaired.evaluate(x, t1).cost - best.cost
    times, printed_cost = mended.cost_curve(x, t1[0], t1[-1])
    cost = [
        Curve("as printed", times, printed_cost - found.TC, (found.t1, 0)),
        Curve("repaired", t1, excess, (best.stockout, 0)),
    ]

    note = f"Model {x.model}. The repaired optimum is in credit case {x.case(best.stockout)}."
    if found.t1 < x.earliest:
        note += " The paper's rule runs out of stock earlier than its assumption 6 allows."
    return Frame(
        charts=[
            Chart("Time (weeks)", "Inventory level needed (units)", stock),
            Chart(
                "Stock-out time t₁ (weeks)",
                "Cost above minimum (dollars a week)",
                cost,
                y_range=(0, float(excess.max()) or 1.0),
            ),
        ],
        numbers={
            "as printed": _column(found.t1, opening, found.Q, found.TC, followed.cost),
            "repaired": _column(
                best.stockout, best.stock(0), best.order_quantity, best.cost, best.cost
            ),
        },
        note=note,
    )


def _column(*values: float) -> dict[str, float | str | None]:
    labels = (
        "Stock-out time (weeks)",
        "Opening stock (units)",
        "Order quantity (units)",
        "Cost (dollars a week)",
        "Repaired cost of this stock-out time",
    )
    return dict(zip(labels, map(float, values), strict=True))
