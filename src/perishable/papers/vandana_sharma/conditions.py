"""Section 5 as printed: the derivatives of total cost, and the values that steer the lemmas.

Each Delta should be a derivative at one end of a range. It is typed out afresh, so that the
ledger can check that it is.
"""

from collections.abc import Collection

from .parameters import Parameters, Times, require_case
from .printed import line, slip

_L = "δ where our copy has L, as (47) and (58) print these fractions."
_L_AND_BRACKET = f"a closing bracket at the end; and {_L}"
_SIGMA = "o where our copy has σ, as (60) prints this fraction."

# fmt: off
# Ours: the derivatives of the terms in a of (12) and (35), without the factor before the braces.
line("J_1", "(46)", "J", """
    (1 + t1*theta)*(12*mu**2 - 8*mu**3*theta - 4*t_d**3*theta + 3*(mu**4 + t_d**4)*theta**2)/4
    + t1**3 + 3*t1**2 - 3*mu**2*(1 + t1) + 2*mu**3""")
line("J_2", "(58)", "J", """
    (1 + (t1 - t_d)*theta)*(mu**2*theta*(t_d - mu/2) + t_d**2 - mu**2)
    + t1**2 - t_d**2 + (t1**3 - 3*t_d**2*t1 + 2*t_d**3)/3""")
_A_1, _A_2 = slip("missing-a", "0", "a*J_1"), slip("missing-a", "0", "a*J_2")
_EXACT = slip(
    "slope-of-series", "M**2 - 2*M*(1 + t1) + t1*(2 + t1)", "2*(exp(theta*(t1 - M)) - 1)/theta"
)

_SHORT_1 = "-6*delta*o*(T - t1)/(1 + delta*(T - t1)) - 6*s*(T - t1)/(1 + delta*(T - t1))"
_HELD_1 = """(
    3*t1**2 + 6*mu*t1*(-1 + theta) + mu**3*theta**2*(1 + t1*theta) + t_d**2*theta*(-3 + 2*t_d*theta)
    - 3*mu**2*(-1 + theta + t1*theta**2) + t1*(6 - 3*t_d**2*theta**2 + 2*t_d**3*theta**3))"""
_DECAYED_1 = """(
    -6*mu + 3*mu**2 + 6*t1 - 6*mu*t1 + 3*t1**2 + (mu - t_d)*(1 + t1*theta)
    * (6 - 3*t_d*theta + mu**2*theta**2 + t_d**2*theta**2 + mu*theta*(-3 + t_d*theta)))"""
_HELD_AT_MU = """(
    3*mu**2 + 6*mu**2*(-1 + theta) + mu**3*theta**2*(1 + mu*theta) + t_d**2*theta*(-3 + 2*t_d*theta)
    - 3*mu**2*(-1 + theta + mu*theta**2) + mu*(6 - 3*t_d**2*theta**2 + 2*t_d**3*theta**3))"""
_HELD_AT_M = """(
    3*M**2 + 6*mu*M*(-1 + theta) + mu**3*theta**2*(1 + M*theta) + t_d**2*theta*(-3 + 2*t_d*theta)
    - 3*mu**2*(-1 + theta + M*theta**2) + M*(6 - 3*t_d**2*theta**2 + 2*t_d**3*theta**3))"""

dTC_11 = line("dTC_11", "(46)", r"\frac{dTC_{11}}{dt_1}", f"""D0*mu/(6*T)*(
    {_SHORT_1} + I_p*p*(
        6*t1 + 3*t1**2 + 6*mu*t1*(-1 + theta) - 3*t_d**2*theta - 3*t1*t_d**2*theta**2
        + 2*t_d**3*theta**2 + 2*t1*t_d**3*theta**3 + mu**3*theta**2*(1 + t1*theta)
        - 3*mu**2*(-1 + theta + t1*theta**2)
        - 3*M*(1 + t1*theta)*(2 - 2*t_d*theta + t_d**2*theta**2))
    + h*{_HELD_1} + p*theta*{_DECAYED_1} + {_A_1})""", _L)
Delta_11 = line("Delta_11", "(47)", r"\Delta_{11}", """D0*mu/(6*T)*(
    -6*delta*o*(T - t_d)/(1 + delta*(T - t_d)) - 6*s*(T - t_d)/(1 + delta*(T - t_d))
    + p*theta*(
        6*mu*t_d*(-1 + theta) + mu**3*theta**2*(1 + t_d*theta) - 3*mu**2*(-1 + theta + t_d*theta**2)
        + t_d**2*(3 - 3*theta + 2*t_d*theta**2 - t_d**2*theta**3))
    + h*(
        6*mu*t_d*(-1 + theta) + mu**3*theta**2*(1 + t_d*theta) - 3*mu**2*(-1 + theta + t_d*theta**2)
        + t_d*(6 - 3*t_d*(-1 + theta) - t_d**2*theta**2 + 2*t_d**3*theta**3))
    + I_p*p*(
        6*mu*t_d*(-1 + theta) + mu**3*theta**2*(1 + t_d*theta) - 3*mu**2*(-1 + theta + t_d*theta**2)
        - 3*M*(2 - t_d**2*theta**2 + t_d**3*theta**3)
        + t_d*(6 + 3*t_d - 3*t_d*theta - t_d**2*theta**2 + 2*t_d**3*theta**3)))""")
dpsi_11 = line("dpsi_11", "(49)", r"\frac{d\psi_{11}}{d\chi}", """D0*mu/(6*T)*(
    6*delta*o/(1 + delta*(T - chi))**2 + 6*s/(1 + delta*(T - chi))**2
    + h*(
        6 + 6*chi + 6*mu*(-1 + theta) - 3*mu**2*theta**2 - 3*t_d**2*theta**2 + mu**3*theta**3
        + 2*t_d**3*theta**3)
    + I_p*p*(
        6 + 6*chi + 6*mu*(-1 + theta) - 6*M*theta - 3*mu**2*theta**2 + 6*M*t_d*theta**2
        - 3*t_d**2*theta**2 + mu**3*theta**3 - 3*M*t_d**2*theta**3 + 2*t_d**3*theta**3)
    + p*theta*(
        6 - 6*mu + 6*chi
        + (mu - t_d)*theta*(6 - 3*(mu + t_d)*theta + (mu**2 + mu*t_d + t_d**2)*theta**2)))""", _L)
dTC_12 = line("dTC_12", "(50)", r"\frac{dTC_{12}}{dt_1}", f"""D0*mu/(6*T)*(
    {_SHORT_1} + I_p*p*(
        3*t1*(2 + t1) + 6*mu*(1 + t1*theta) - 3*mu**2*theta*(1 + t1*theta)
        + mu**3*theta**2*(1 + t1*theta) - M**3*theta**2*(1 + t1*theta) - 6*M*(2 + t1 + t1*theta)
        + 3*M**2*(1 + theta + t1*theta**2))
    + h*{_HELD_1} + p*theta*{_DECAYED_1} + {_A_1})""", _L)
Delta_12 = line("Delta_12", "(51)", r"\Delta_{12}", f"""D0*mu/(6*T)*(
    -6*delta*o*(T - mu)/(1 + delta*(T - mu)) - 6*s*(T - mu)/(1 + delta*(T - mu))
    + I_p*p*(
        3*mu*(2 + mu) + 6*mu*(1 + mu*theta) - 3*mu**2*theta*(1 + mu*theta)
        + mu**3*theta**2*(1 + mu*theta) - M**3*theta**2*(1 + mu*theta) - 6*M*(2 + mu + mu*theta)
        + 3*M**2*(1 + theta + mu*theta**2))
    + h*{_HELD_AT_MU} + p*theta*(mu - t_d)*(1 + mu*theta)
    * (6 - 3*t_d*theta + mu**2*theta**2 + t_d**2*theta**2 + mu*theta*(-3 + t_d*theta)))""", _L)
dTC_13 = line("dTC_13", "(52)", r"\frac{dTC_{13}}{dt_1}", f"""D0*mu/(6*T)*(
    {_SHORT_1} + 3*I_p*p*{_EXACT} + h*{_HELD_1} + p*theta*{_DECAYED_1} + {_A_1})""", _L_AND_BRACKET)
Delta_13 = line("Delta_13", "(53)", r"\Delta_{13}", f"""D0*mu/(6*T)*(
    -6*delta*o*(T - M)/(1 + delta*(T - M)) - 6*s*(T - M)/(1 + delta*(T - M)) + h*{_HELD_AT_M}
    + p*theta*(
        -6*mu + 3*mu**2 + 6*M - 6*mu*M + 3*M**2 + (mu - t_d)*(1 + M*theta)
        * (6 - 3*t_d*theta + mu**2*theta**2 + t_d**2*theta**2 + mu*theta*(-3 + t_d*theta))))""",
    _L_AND_BRACKET)
dTC_14 = line("dTC_14", "(54)", r"\frac{dTC_{14}}{dt_1}", f"""D0/(6*T)*(
    -6*delta*o*mu*(T - t1)/(1 + delta*(T - t1)) - 6*s*mu*(T - t1)/(1 + delta*(T - t1))
    + 3*I_e*p1*(-2*mu*M + 2*mu*t1 - 2*M*t1 + t1**2) + h*mu*{_HELD_1} + mu*p*theta*{_DECAYED_1}
    + {slip('missing-a', '0', 'a*mu*J_1')})""", _L)
Delta_141 = line("Delta_141", "(55)", r"\Delta_{141}", f"""D0/(6*T)*(
    -6*delta*o*mu*(T - mu)/(1 + delta*(T - mu)) - 6*s*mu*(T - mu)/(1 + delta*(T - mu))
    + 3*I_e*p1*(-4*mu*M + 3*mu**2) + h*mu*{_HELD_AT_MU} + mu*p*theta*(mu - t_d)*(1 + mu*theta)
    * (6 - 3*t_d*theta + (mu**2 + t_d**2)*theta**2 + mu*theta*(-3 + t_d*theta)))""", _L)
Delta_142 = line("Delta_142", "(56)", r"\Delta_{142}", f"""D0/(6*T)*(
    -6*delta*o*mu*(T - M)/(1 + delta*(T - M)) - 6*s*mu*(T - M)/(1 + delta*(T - M))
    - 3*I_e*p1*M**2 + h*mu*{_HELD_AT_M} + mu*p*theta*(
        -6*mu + 3*mu**2 + 6*M - 6*mu*M + 3*M**2 + (mu - t_d)*(1 + M*theta)
        * (6 - 3*t_d*theta + (mu**2 + t_d**2)*theta**2 + mu*theta*(-3 + t_d*theta))))""", _L)
Psi_14 = line("Psi_14", "(57)", r"\Psi_{14}(\chi)", f"""D0/(6*T)*(
    -6*{slip('symbols', 'delta', 'delta*o')}*mu*(T - chi)/(1 + delta*(T - chi))
    - 6*s*mu*(T - chi)/(1 + delta*(T - chi)) + 3*I_e*p1*(-2*mu*M + 2*mu*chi - 2*M*chi + chi**2)
    + h*mu*(
        3*chi**2 + 6*mu*chi*(-1 + theta) + mu**3*theta**2*(1 + chi*theta)
        + t_d**2*theta*(-3 + 2*t_d*theta) - 3*mu**2*(-1 + theta + chi*theta**2)
        + chi*(6 - 3*t_d**2*theta**2 + 2*t_d**3*theta**3))
    + mu*p*theta*(
        -6*mu + 3*mu**2 + 6*chi - 6*mu*chi + 3*chi**2 + (mu - t_d)*(1 + chi*theta)
        * (6 - 3*t_d*theta + mu**2*theta**2 + t_d**2*theta**2 + mu*theta*(-3 + t_d*theta))))""",
    _L_AND_BRACKET)

_SHORT_2 = "-2*delta*o*(T - t1)/(1 + delta*(T - t1)) - 2*s*(T - t1)/(1 + delta*(T - t1))"
_DECAYED_2 = "p*(t1**2 - 2*t1*(-1 + t_d) + (-2 + t_d)*t_d)*theta"
_HELD_2 = """(
    -t1**2 - 2*t1*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
    + mu**2*theta*(1 + t1*theta - t_d*theta) - 2*mu*(1 + t1*theta - t_d*theta)*(-1 + t_d*theta))"""
_SHORT_AT_TD = "-2*delta*o*(T - t_d)/(1 + delta*(T - t_d)) - 2*s*(T - t_d)/(1 + delta*(T - t_d))"
_SHORT_AT_M = "-2*delta*o*(T - M)/(1 + delta*(T - M)) - 2*s*(T - M)/(1 + delta*(T - M))"
_HELD_AT_TD = """(
    -t_d**2 - 2*t_d*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
    + mu**2*theta*(1 + t_d*theta - t_d*theta)
    - 2*mu*(1 + t_d*theta - t_d*theta)*(-1 + t_d*theta))"""

dTC_21 = line("dTC_21", "(58)", r"\frac{dTC_{21}}{dt_1}", f"""D0*mu/(2*T)*(
    {_SHORT_2} + {_DECAYED_2} - h*{_HELD_2} - I_p*p*(
        -t1**2 + mu**2*theta*(1 + t1*theta - t_d*theta)
        - mu*(1 + t1*theta - t_d*theta)*(-2 + M*theta + 2*t_d*theta)
        + 2*t1*(-1 + t_d - t_d*theta + M*t_d*theta**2)
        - t_d*(t_d - 2*M*theta - 2*t_d*theta + 2*M*t_d*theta**2))
    + {_A_2})""")
Delta_21 = line("Delta_21", "(59)", r"\Delta_{21}", """D0*mu/(2*T)*(
    -2*delta*o*(T - mu)/(1 + delta*(T - mu)) - 2*s*(T - mu)/(1 + delta*(T - mu))
    + p*(mu**2 - 2*mu*(-1 + t_d) + (-2 + t_d)*t_d)*theta
    - h*(
        -mu**2 - 2*mu*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
        + mu**2*theta*(1 + (mu - t_d)*theta) - 2*mu*(1 + mu*theta - t_d*theta)*(-1 + t_d*theta))
    - I_p*p*(
        -mu**2 + mu**2*theta*(1 + (mu - t_d)*theta)
        - mu*(1 + (mu - t_d)*theta)*(-2 + (M + 2*t_d)*theta)
        + 2*mu*(-1 + t_d - t_d*theta + M*t_d*theta**2)
        - t_d*(t_d - 2*(M + t_d)*theta + 2*M*t_d*theta**2)))""")
dTC_22 = line("dTC_22", "(60)", r"\frac{dTC_{22}}{dt_1}", f"""D0*mu/(2*T)*(
    {_SHORT_2} + {_DECAYED_2} + I_p*p*(
        t1**2 + 2*t1*(1 + t_d*(-1 + theta)) + t_d**2*(1 - 2*theta) - 2*M*(1 + t1*theta - t_d*theta))
    - h*{_HELD_2} + {_A_2})""")
Delta_22 = line("Delta_22", "(61)", r"\Delta_{22}", f"""D0*mu/(2*T)*(
    {_SHORT_AT_TD} + I_p*p*(t_d**2 + 2*t_d*(1 + t_d*(-1 + theta)) + t_d**2*(1 - 2*theta) - 2*M)
    - h*{_HELD_AT_TD})""",
    f"the brackets of the interest as in (60), where our copy closes one too many; and {_SIGMA}")
dTC_23 = line("dTC_23", "(62)", r"\frac{dTC_{23}}{dt_1}", f"""D0*mu/(2*T)*(
    {_SHORT_2} + I_p*p*{_EXACT} + {_DECAYED_2} - h*(
        -t1**2 - 2*t1*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
        + mu**2*theta*(1 + (t1 - t_d)*theta) - 2*mu*(1 + (t1 - t_d)*theta)*(-1 + t_d*theta))
    + {_A_2})""", _SIGMA)
Delta_23 = line("Delta_23", "(63)", r"\Delta_{23}", f"""D0*mu/(2*T)*(
    {_SHORT_AT_M} + p*(M**2 - 2*M*(-1 + t_d) + (-2 + t_d)*t_d)*theta - h*(
        -M**2 - 2*M*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
        + mu**2*theta*(1 + (M - t_d)*theta) - 2*mu*(1 + (M - t_d)*theta)*(-1 + t_d*theta)))""",
    _SIGMA)
_TWO = slip("extra-mu", "2", "2*mu")
dTC_24 = line("dTC_24", "(64)", r"\frac{dTC_{24}}{dt_1}", f"""
    {slip('extra-mu', 'D0*mu', 'D0')}/(2*T)*(
        -{_TWO}*delta*o*(T - t1)/(1 + delta*(T - t1)) - {_TWO}*s*(T - t1)/(1 + delta*(T - t1))
        + I_e*p1*(-2*mu*M + 2*mu*t1 - 2*M*t1 + t1**2) + mu*{_DECAYED_2} - h*mu*{_HELD_2}
        + {slip('missing-a', '0', 'a*mu*J_2')})""")
Delta_241 = line("Delta_241", "(65)", r"\Delta_{241}", f"""D0*mu/(2*T)*(
    {_SHORT_AT_TD} + I_e*p1*(-2*mu*M + 2*mu*t_d - 2*M*t_d + t_d**2)
    + mu*p*(t_d**2 - 2*t_d*(-1 + t_d) + (-2 + t_d)*t_d)*theta - h*mu*{_HELD_AT_TD})""")
Delta_242 = line("Delta_242", "(66)", r"\Delta_{242}", f"""D0*mu/(2*T)*(
    {_SHORT_AT_M} - I_e*p1*M**2 + mu*p*(M**2 - 2*M*(-1 + t_d) + (-2 + t_d)*t_d)*theta - h*mu*(
        -M**2 - 2*M*(1 + t_d*(-1 + theta)) + t_d**2*(-1 + 2*theta)
        + mu**2*theta*(1 + M*theta - t_d*theta) - 2*mu*(1 + M*theta - t_d*theta)*(-1 + t_d*theta))
)""")
# fmt: on

#: By model: the derivatives of cases 1 to 4, and each at the start of its range, then case 4 at M.
SLOPES = {1: (dTC_11, dTC_12, dTC_13, dTC_14), 2: (dTC_21, dTC_22, dTC_23, dTC_24)}
DELTAS = {
    1: (Delta_11, Delta_12, Delta_13, Delta_141, Delta_142),
    2: (Delta_21, Delta_22, Delta_23, Delta_241, Delta_242),
}


def slope(x: Parameters, t1: Times, case: int, mends: Collection[str] = ()) -> Times:
    """The printed derivative of the weekly cost of credit case 1 to 4."""
    require_case(case)
    return SLOPES[x.model][case - 1](x, mends, t1=t1)
