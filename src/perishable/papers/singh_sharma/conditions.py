"""The three lemmas, the derivatives in their proofs, and the terms phi of the appendices.

The paper builds each term from earlier ones. A line that quotes ``phi7``, or its derivatives
``dphi7`` and ``ddphi7``, is given their exact values, so that one slip spoils one verdict.

Where a line of our copy is visibly damaged, by a repeated term or an impossible subscript, its
garbled terms are restored from where the paper prints them again. In a clean line, a wrong symbol
is a slip.
"""

from ...audit.transcript import Line
from .printed import TRANSCRIPT

#: The legible lines of the proofs and appendices, by the symbol that each one evaluates.
TERMS: dict[str, Line] = {}


def _term(symbol: str, source: str, restored: str = "") -> None:
    order, n = symbol.count("d"), int(symbol.lstrip("dphi"))
    ref = f"Appendix {1 + (n > 18) + (n > 27)}, phi{n}" + "'" * order
    shown = TRANSCRIPT.symbols.get(symbol, rf"\phi_{{{n}}}")
    TERMS[symbol] = TRANSCRIPT.line(f"printed_{symbol}", ref, shown, source, restored)


def _derivative(case: int, order: int, source: str, restored: str = "") -> None:
    symbol = f"{'d' * order}Z{case}"
    ref = f"Proof of Lemma {case}, {'first' if order == 1 else 'second'} derivative"
    shown = rf"\frac{{dZ_{case}}}{{dT}}" if order == 1 else rf"\frac{{d^2Z_{case}}}{{dT^2}}"
    TERMS[symbol] = TRANSCRIPT.line(f"printed_{symbol}", ref, shown, source, restored)


def _lemma(case: int, ratio: str, quadratic: str, restored: str = "") -> tuple[Line, Line]:
    ref = f"Lemma {case}"
    return (
        TRANSCRIPT.line(f"ratio{case}", ref, "T^*", ratio, restored),
        TRANSCRIPT.line(f"quadratic{case}", ref, rf"T^3 Z_{case}''", quadratic),
    )


# Runs of terms that the paper repeats from one case to the next.
_H, _P = "(C_h + theta*C_d)", "(C_p + C)"
_LEVEL = f"C_A + phi1*{_H} + phi2*{_P} + phi4*C_r*k*a"
_SLOPE = f"phi5*{_H} + phi11*{_P} + phi10*C_r*k*a"
_LESS_SLOPE = f"- phi5*{_H} - phi11*{_P} - phi10*C_r*k*a"
_CURVATURE = f"phi12*{_H} + phi13*{_P} + phi15*C_r*k*a"
_FIRST = f"phi5*{_H}/T - phi1*{_H}/T**2 - C_A/T**2 - phi2*{_P}/T**2 + phi11*{_P}/T"
_SECOND = f"""2*C_A/T**3 + 2*phi1*{_H}/T**3 - 2*phi5*{_H}/T**2 + phi12*{_H}/T
    + 2*phi2*{_P}/T**3 - 2*phi11*{_P}/T**2 + phi13*{_P}/T"""
_REWORK = "2*phi4*C_r*k*a/T**3 - 2*phi10*C_r*k*a/T**2 + phi15*C_r*k*a/T"
_W = "(1 + (k-1)*exp(-b*T))"
_SURVIVAL = "exp(-(alpha/(beta+1)) * t1**(beta+1))"

#: The right side of each lemma's equation for T*, and the left side of its inequality.
LEMMAS = {
    1: _lemma(
        1,
        f"(C_A + phi2*{_P} + phi4*C_r*k*a + phi1*{_H} - phi3*p*I_e) / ({_SLOPE} - phi6*p*I_e)",
        "phi16*T**2 + printed_phi17*T + printed_phi18",
    ),
    2: _lemma(
        2,
        f"({_LEVEL} + phi21*C_p*I_c1 - phi19*p*I_e) / ({_SLOPE} + phi22*C_p*I_c1 - phi20*p*I_e)",
        "printed_phi25*T**2 + printed_phi26*T + printed_phi27",
    ),
    3: _lemma(
        3,
        f"({_LEVEL} + phi30*C_p*I_c2 - phi28*p*I_e) / ({_SLOPE} + phi31*C_p*I_c2 - phi29*p*I_e)",
        "printed_phi36*T**2 + printed_phi37*T + printed_phi38",
        restored="C_A, for the C_4 of our copy, from the last line of the proof.",
    ),
}

_derivative(
    1,
    1,
    f"""{_FIRST} + phi3*p*I_e/slip('singh-lemma-1-slope', T, T**2) - phi6*p*I_e/T
    - phi4*C_r*k*a/T**2 + phi10*C_r*k*a/slip('singh-lemma-1-slope', T**2, T)""",
)
_derivative(
    1,
    2,
    f"{_SECOND} - 2*phi3*p*I_e/T**3 + 2*phi6*p*I_e/T**2 - phi14*p*I_e/T + {_REWORK}",
    "the powers of T under phi13, which our copy repeats, and under phi3 beside it, "
    "from the inequality that follows.",
)
_derivative(
    2,
    1,
    f"""{_FIRST} + phi19*p*I_e/T**2 - phi20*p*I_e/T - phi4*C_r*k*a/T**2 + phi10*C_r*k*a/T
    - phi21*C_p*I_c1/T**2 + phi22*C_p*I_c1/T""",
    "phi5 and phi10, garbled as phi3 and phi00, from the lemma.",
)
_derivative(
    2,
    2,
    f"""{_SECOND} - 2*phi19*p*I_e/T**3 + 2*phi20*p*I_e/T**2 - phi23*p*I_e/T + {_REWORK}
    + 2*phi21*C_p*I_c1/T**3 - 2*phi22*C_p*I_c1/T**2 + phi24*C_p*I_c1/T""",
)
_derivative(
    3,
    1,
    f"""{_FIRST} + phi28*p*I_e/T**2 - phi29*p*I_e/T - phi4*C_r*k*a/T**2 + phi10*C_r*k*a/T
    - phi30*C_p*I_c2/T**2 + phi31*C_p*I_c2/T""",
)
_derivative(
    3,
    2,
    f"""{_SECOND} - 2*phi28*p*I_e/T**3 + 2*phi29*p*I_e/T**2 - phi34*p*I_e/T + {_REWORK}
    + 2*phi30*C_p*I_c2/T**3 - 2*phi31*C_p*slip('singh-lemma-3-rate', I_c1, I_c2)/T**2
    + phi35*C_p*I_c2/T""",
    "the 2 before phi2 and the 0 of phi30, from the inequality that follows; "
    "fragments that our copy repeats are dropped.",
)

_term("phi1", "a*exp(-b*t1)/b**2 * ((k-1) + exp(b*T)) - a*k/b**2 + a*(k*t1 - T)/b")
_term("phi2", "k*a*t1")
_term("phi10", f"alpha * t1**beta * {_SURVIVAL} / {_W}")
_term("phi11", f"k*a / {_W}")
_term(
    "phi12",
    f"k*a*(k-1)*exp(-b*T) / {_W}**2",
    "its label, garbled as phi22, from its place and its heading as the derivative of phi5.",
)
_term("phi13", f"k*a*(k-1)*b*exp(-b*T) / {_W}**2")
_term(
    "phi14",
    f"""(k-1)*b*exp(-b*T)/{_W}**2 * phi7 - 2*(k-1)*exp(-b*T)/{_W} * dphi7
    + (R - T + t1)*ddphi7 + R*ddphi8 - ddphi9""",
    "its heading as the derivative of phi6, garbled as phi5, from its use in the proof.",
)
_term(
    "phi15",
    f"""alpha * t1**(beta-1) * {_SURVIVAL} / {_W}**2
    * ((k-1)*b*t1*exp(-b*T) + beta - alpha*t1**(beta+1))""",
)
_term("phi17", f"2*(slip('singh-phi17', phi8, phi6)*p*I_e {_LESS_SLOPE})")
_term("phi18", f"2*({_LEVEL} - phi3*p*I_e)")
_term(
    "ddphi7",
    f"""a*(k-1)/{_W}**2 * (m*exp(-b*t1)
    + slip('singh-second-derivatives', exp(-b*T), b*exp(-b*T))
    * (1 + m*(k-1)/b * (1 - exp(-b*t1))))""",
)
_term(
    "ddphi8",
    f"""a*(k-1)/{_W}**2 * (m*(k-1)*exp(-b*slip('singh-second-derivatives', t1, t1+T))
    - slip('singh-second-derivatives', exp(b*T), exp(-b*T))
    * (theta + m*exp(-b*slip('singh-second-derivatives', t1, t1-T))))""",
)
_term(
    "ddphi9",
    f"""m*a*(k-1)*exp(-b*T)
    * slip('singh-second-derivatives', (k-1)*exp(-b*t1) + k*t1, k*t1) / {_W}**2
    + slip('singh-second-derivatives',
        m*a*(k-1)*exp(-b*T) * (k + (k-1)*exp(-b*t1)) / {_W}**2, m*a*k / (b*{_W}))
    + a*theta/b""",
)

_CHAIN = f"""slip('singh-phi23-phi34', k-1, (k-1)*b)*exp(-b*T)*phi7 / {_W}**2
    + 2/{_W} * dphi7 + t1*ddphi7"""
_term(
    "phi19",
    """t1 * (a*t1 + m*(k-1)*a*t1/b + m*(k-1)*a/b**2 * (exp(-b*t1) - 1))
    + T * (a*(T-t1) + m*a/b**2 * (exp(-b*(t1-T)) - 1) - m*a*(T-t1)/b)
    - (a*T**2/2 + m*(k-1)*a*t1**2/(2*b) + m*(k-1)*a*t1*exp(-b*t1)/b**2
        + m*(k-1)*a/b**3 * (exp(-b*t1) - 1) + m*a/b**2 * (t1*exp(-b*(t1-T)) - T)
        + m*a/b**3 * (exp(-b*(t1-T)) - 1) - m*a*(T**2 - t1**2)/(2*b))""",
)
_term("phi20", f"phi7/{_W} + t1*dphi7 + phi8 + T*dphi8 - dphi9")
_term("phi21", "a/b * ((R-T) - (1 - exp(-b*(R-T)))/b)")
_term("phi23", f"{_CHAIN} + 2*dphi8 + T*ddphi8 - ddphi9")
_term("phi24", "a*exp(-b*(R-T))")
_term("phi25", f"{_CURVATURE} + phi24*C_p*I_c1 - phi23*p*I_e")
_term("phi26", f"2*(phi20*p*I_e {_LESS_SLOPE} - phi22*C_p*I_c1)")
_term("phi27", f"2*({_LEVEL} + phi21*C_p*I_c1 - phi19*p*I_e)")

_term(
    "phi29",
    f"phi7/{_W} + t1*dphi7 + phi32 + T*dphi32 - dphi33",
    "three garbled subscripts (a bare phi, phi1 and phi22), from its derivative phi34.",
)
_term("phi30", "a/b * ((S-T) - (1 - exp(-b*(S-T)))/b)")
_term(
    "phi31",
    "a*(exp(-b*(S-T)) - 1) / slip('singh-phi31', b**2, b)",
    "its heading as the derivative of phi30, garbled as phi20, from its use in the proof.",
)
_term(
    "phi32",
    "a*(S-t1) + m*a/b**2 * (exp(-b*(t1-T)) - exp(-b*(S-T))) - m*a*(S-t1)/b",
    "t1, garbled as n in the first exponent, from (17).",
)
_term("phi34", f"{_CHAIN} + 2*dphi32 + T*ddphi32 - ddphi33")
_term("phi35", "a*exp(-b*(S-T))")
_term("phi36", f"{_CURVATURE} + phi35*C_p*I_c2 - phi34*p*I_e")
_term("phi37", f"2*(phi29*p*I_e {_LESS_SLOPE} - phi31*C_p*I_c2)")
_K3 = f"{_LEVEL} + phi30*C_p*I_c2 - phi28*p*I_e"
_term("phi38", f"slip('singh-phi38', {_K3}, 2*({_K3}))")
