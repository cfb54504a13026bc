"""The paper's differential equations and integrals, evaluated with none of its closed forms."""

import math
from collections.abc import Callable

from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from ...audit import integral
from .parameters import Parameters

Curve = Callable[[float], float]


class Cycle:
    """One cycle of length ``T``, as the paper defines it. Costs are dollars a year.

    Attributes
    ----------
    rising, falling
        The solutions ``I1`` and ``I2`` of equations (1) and (2), each on the whole cycle.
    t1
        The time at which they meet.
    """

    def __init__(self, par: Parameters, T: float) -> None:
        if not 0 < T < math.inf:
            raise ValueError(f"T must be positive and finite, not {T!r}")
        self.par, self.T = par, T
        self.rising = self._solve(supply=par.k * par.a, start=0, end=T)
        self.falling = self._solve(supply=0, start=T, end=0)
        self.t1: float = brentq(lambda t: self.rising(t) - self.falling(t), 0, T, xtol=1e-14)

    def _solve(self, supply: float, start: float, end: float) -> Curve:
        par = self.par
        path = solve_ivp(
            lambda t, stock: supply - (par.a + par.m * stock) - par.theta * stock,
            (start, end),
            [0.0],
            method="DOP853",
            dense_output=True,
            rtol=1e-13,
            atol=1e-13,
        )
        return lambda t: float(path.sol(t)[0])

    def stock(self, t: float) -> float:
        """The stock that is really on hand at time ``t``."""
        return self.rising(t) if t < self.t1 else self.falling(t)

    def stock_time(self, start: float = 0.0) -> float:
        """The area under the stock curve from ``start`` to the end of the cycle."""
        return integral(self.stock, start, self.T, kinks=[self.t1])

    def early_sales(self, weight: Curve) -> float:
        """Integrate ``weight(t) * D(I1(t))`` from 0 to ``t1``."""
        par = self.par
        return integral(lambda t: weight(t) * (par.a + par.m * self.rising(t)), 0, self.t1)

    def late_sales(self, weight: Curve, end: float) -> float:
        """Integrate ``weight(t) * D(I2(t))`` from ``t1`` to ``end``."""
        par = self.par
        return integral(lambda t: weight(t) * (par.a + par.m * self.falling(t)), self.t1, end)

    def lot(self) -> float:
        """The integral in (9) and (10): the units made in a cycle."""
        return integral(lambda t: self.par.k * self.par.a, 0, self.t1)

    def defectives(self) -> float:
        """The integral in (11), its exponent integrated by the power rule."""
        par = self.par

        def density(t: float) -> float:
            rate = float(par.alpha * t**par.beta)
            return rate * math.exp(-rate * t / (par.beta + 1))

        return par.k * par.a * integral(density, 0, self.t1)

    def interest_earned(self, case: int) -> float:
        """The integrals in (13), (15) or (17)."""
        par, T = self._checked(case), self.T
        grace = par.R - T if case == 1 else 0.0
        early = self.early_sales(lambda t: self.t1 - t + grace)
        late = self.late_sales(lambda t: T - t + grace, par.S if case == 3 else T)
        return par.p * par.I_e / T * (early + late)

    def interest_charged(self, case: int) -> float:
        """Equation (14), or the integral in (16) or (18)."""
        par = self._checked(case)
        if case == 1:
            return 0.0
        rate, start = (par.I_c1, par.R) if case == 2 else (par.I_c2, par.S)
        return rate * par.C_p / self.T * integral(self.falling, start, self.T)

    def cost(self, case: int) -> float:
        """Equation (19), (20) or (21)."""
        par = self.par
        per_cycle = (
            par.C_A
            + (par.C_h + par.theta * par.C_d) * self.stock_time()
            + (par.C + par.C_p) * self.lot()
            + par.C_r * self.defectives()
        )
        return per_cycle / self.T + self.interest_charged(case) - self.interest_earned(case)

    def _checked(self, case: int) -> Parameters:
        if case == 3 and self.T < self.par.S:
            raise ValueError(f"case 3 integrates up to S, so T must be at least {self.par.S}")
        self.par.span(case)
        return self.par
