"""The paper's stock and cost formulas, as printed.

``b`` stands for ``m + theta``. The names ``W``, ``U`` and ``V`` are ours, for the long braces that
the paper writes out each time. The functions take a cycle ``T``, which may be an array, and give
costs in dollars a year.
"""

from typing import Any, TypeAlias

import numpy as np

from ...audit import Transcript
from .parameters import Parameters

#: A number or an array of numbers; complex ones are used to take exact slopes.
Values: TypeAlias = Any

TRANSCRIPT = Transcript(
    {"b": r"(m+\theta)"}
    | {f"dphi{n}": rf"\frac{{d\phi_{{{n}}}}}{{dT}}" for n in (7, 8, 9, 32, 33)}
    | {f"ddphi{n}": rf"\frac{{d^2\phi_{{{n}}}}}{{dT^2}}" for n in (7, 8, 9, 32, 33)}
)
_line = TRANSCRIPT.line

I1 = _line(
    "I1",
    "(3)",
    "I_1(t)",
    "(k-1)*a/b * (1 - exp(-b*t))",
    restored="the whole line, from the left side of (5), which prints it at t = t1.",
)
I2 = _line("I2", "(4)", "I_2(t)", "a/b * (exp(-b*(t-T)) - 1)")
t1 = _line("t1", "(5)", "t_1", "1/b * log(1 - (1 - exp(b*T))/k)")

W = _line("W", "(7)", "W", "a/b**2 * ((k-1)*exp(-b*t1) + exp(-b*(t1-T)) - k) + a*(k*t1 - T)/b")
HC = _line("HC", "(7)", "HC", "C_h/T * W")
DC = _line("DC", "(8)", "DC", "slip('singh-decay-factor', C_d, theta*C_d)/T * W")
PRC = _line("PRC", "(9)", "PRC", "C*k*a*t1/T")
PUC = _line("PUC", "(10)", "PUC", "C_p*k*a*t1/T")
N = _line("N", "(11)", "N", "k*a * (1 - exp(-(alpha/(beta+1)) * t1**(beta+1)))")
RC = _line("RC", "(12)", "RC", "C_r*k*a/T * (1 - exp(-(alpha/(beta+1)) * t1**(beta+1)))")

# U and V are the integrals of D and of t D: from 0 to t1 (1), t1 to T (2), and t1 to S (3).
U1 = _line("U1", "(13)", "U_1", "a*t1 + m*(k-1)*a*t1/b + m*(k-1)*a/b**2 * (exp(-b*t1) - 1)")
U2 = _line("U2", "(13)", "U_2(T)", "a*(T-t1) + m*a/b**2 * (exp(-b*(t1-T)) - 1) - m*a*(T-t1)/b")
U3 = _line(
    "U3",
    "(17)",
    "U_2(S)",
    "a*(S-t1) + m*a/b**2 * (exp(-b*(t1-T)) - exp(-b*(S-T))) - m*a*(S-t1)/b",
)
V1 = _line(
    "V1",
    "(13)",
    "V_1",
    """a*t1**2/2 + m*(k-1)*a*t1**2/(2*b) + m*(k-1)*a*t1*exp(-b*t1)/b**2
    + m*(k-1)*a/b**3 * (exp(-b*t1) - 1)""",
)
V2 = _line(
    "V2",
    "(13)",
    "V_2(T)",
    """a*(T**2 - t1**2)/2 + m*a/b**2 * (t1*exp(-b*(t1-T)) - T)
    + m*a/b**3 * (exp(-b*(t1-T)) - 1) - m*a*(T**2 - t1**2)/(2*b)""",
)
V3 = _line(
    "V3",
    "(17)",
    "V_2(S)",
    """a*(S**2 - t1**2)/2 + m*a/b**2 * (t1*exp(-b*(t1-T)) - S*exp(-b*(S-T)))
    + m*a/b**3 * (exp(-b*(t1-T)) - exp(-b*(S-T))) - m*a*(S**2 - t1**2)/(2*b)""",
)
IE1 = _line(
    "IE1",
    "(13)",
    "IE_1",
    "p*I_e/T * ((R - T + slip('singh-early-sales', t1, T))*U1 + R*U2 - V1 - V2)",
)
IE2 = _line(
    "IE2", "(15)", "IE_2", "p*I_e/T * (slip('singh-early-sales', t1, T)*U1 + T*U2 - V1 - V2)"
)
IE3 = _line(
    "IE3",
    "(17)",
    "IE_3",
    """p*I_e/T * (slip('singh-early-sales', t1, slip('singh-late-interest', T, S))*U1
    + slip('singh-late-interest', T, S)*U3 - V1 - V3)""",
)
IC2 = _line("IC2", "(16)", "IC_2", "I_c1*C_p*a/(T*b) * (R - T - 1/b + exp(-b*(R-T))/b)")
# The area that the total (21) leaves uncharged. The paper does not print it.
_line("tier", "(21)", r"\int_R^S I_2\,dt", "a/b * (R - S + (exp(-b*(R-T)) - exp(-b*(S-T)))/b)")
IC3 = _line(
    "IC3",
    "(18)",
    "IC_3",
    """I_c2*C_p*a/(T*b) * (S - T - 1/b + exp(-b*(S-T))/b)
    + slip('singh-missing-tier', 0, I_c1*C_p/T * tier)""",
)

# The proofs write out each total, with the theta that (8) lacks.
_SHARED = "C_A/T + (C_h + theta*C_d)/T * W + (C_p + C)*k*a*t1/T"
Z = {
    case: _line(f"Z{case}", f"Proof of Lemma {case}, Z{case}", f"Z_{case}", source, restored)
    for case, source, restored in [
        (1, f"{_SHARED} - IE1 + RC", "the subscript of t1 in the last term, from (12)."),
        (2, f"{_SHARED} - IE2 + RC + IC2", "two garbled braces, from (15)."),
        (3, f"{_SHARED} - IE3 + RC + IC3", "the garbled last line, from (12) and (17)."),
    ]
}


def falling_stock(par: Parameters, T: Values, t: Values) -> Values:
    """Equation (4): the stock at time ``t``, once production has stopped."""
    return I2(par, T=T, t=t)


def production_time(par: Parameters, T: Values) -> Values:
    """Equation (5): the time ``t1`` at which production stops."""
    return t1(par, T=_checked(par, T))


def stock_time(par: Parameters, T: Values) -> Values:
    """The bracket of (7) and (8): the area under the stock curve."""
    return W(par, T=_checked(par, T))


def holding(par: Parameters, T: Values) -> Values:
    """Equation (7)."""
    return HC(par, T=_checked(par, T))


def deterioration(par: Parameters, T: Values) -> Values:
    """Equation (8), which lacks the factor ``theta`` in our copy."""
    return DC(par, T=_checked(par, T))


def production(par: Parameters, T: Values) -> Values:
    """Equation (9)."""
    return PRC(par, T=_checked(par, T))


def purchasing(par: Parameters, T: Values) -> Values:
    """Equation (10)."""
    return PUC(par, T=_checked(par, T))


def defectives(par: Parameters, T: Values) -> Values:
    """Equation (11): ``N``, the paper's count of defective items in a cycle."""
    return N(par, T=_checked(par, T))


def rework(par: Parameters, T: Values) -> Values:
    """Equation (12)."""
    return RC(par, T=_checked(par, T))


def interest_earned(par: Parameters, T: Values, case: int) -> Values:
    """Equation (13), (15) or (17), for case 1, 2 or 3."""
    T = _checked(par, T, case)
    return {1: IE1, 2: IE2, 3: IE3}[case](par, T=T)


def interest_charged(par: Parameters, T: Values, case: int) -> Values:
    """Equation (14), (16) or (18), for case 1, 2 or 3."""
    T = _checked(par, T, case)
    return 0.0 * T if case == 1 else {2: IC2, 3: IC3}[case](par, T=T)


def cost(par: Parameters, T: Values, case: int) -> Values:
    """``Z1``, ``Z2`` or ``Z3`` as the proofs write it out.

    The formula is evaluated whether or not ``T`` belongs to the case.

    >>> from perishable.papers.singh_sharma import EXAMPLE_1
    >>> print(f"{cost(EXAMPLE_1, 1.2529, case=1):.3f}")
    398.759
    """
    T = _checked(par, T, case)
    return Z[case](par, T=T)


def _checked(par: Parameters, T: Values, case: int = 1) -> Values:
    par.span(case)
    inside = (T.real > 0) & (par.b * T.real < 600)
    if not (inside.all() if isinstance(inside, np.ndarray) else inside):
        raise ValueError("T must be positive, and short enough for exp((m + theta) T) to be finite")
    return T
