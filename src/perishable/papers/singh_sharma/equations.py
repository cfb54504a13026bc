"""Verdicts on equations (1) to (24), the lemmas and their proofs, and the appendices."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from operator import attrgetter

from ...audit import (
    Entry,
    definition,
    derivative,
    equation,
    integral,
    sample,
    statement,
    unreadable,
)
from ...audit.transcript import Check, Line
from . import printed
from .conditions import LEMMAS, TERMS
from .defined import Cycle
from .parameters import CASES, EXAMPLE_2, Parameters
from .printed import TRANSCRIPT


def _earning(cycle: Cycle, case: int) -> float:
    return cycle.interest_earned(case) * cycle.T / (cycle.par.p * cycle.par.I_e)


def _moment(cycle: Cycle, end: float) -> float:
    return cycle.early_sales(lambda t: t) + cycle.late_sales(lambda t: t, end)


def _cycle_cost(cycle: Cycle, case: int) -> float:
    return cycle.T * _total(cycle, case)


_cycle = lru_cache(maxsize=128)(Cycle)
_total = lru_cache(maxsize=128)(Cycle.cost)

# What the symbols stand for: a quantity, then its first and its second derivative in T.
_FAMILIES: dict[tuple[str, ...], Callable[[Cycle], float]] = {
    ("phi1", "phi5", "phi12"): Cycle.stock_time,
    ("phi2", "phi11", "phi13"): Cycle.lot,
    ("phi3", "phi6", "phi14"): partial(_earning, case=1),
    ("phi4", "phi10", "phi15"): lambda c: c.defectives() / (c.par.k * c.par.a),
    ("phi7", "dphi7", "ddphi7"): lambda c: c.early_sales(lambda t: 1.0),
    ("phi8", "dphi8", "ddphi8"): lambda c: c.late_sales(lambda t: 1.0, c.T),
    ("phi9", "dphi9", "ddphi9"): lambda c: _moment(c, c.T),
    ("phi19", "phi20", "phi23"): partial(_earning, case=2),
    ("phi21", "phi22", "phi24"): lambda c: integral(c.falling, c.par.R, c.T),
    ("phi28", "phi29", "phi34"): partial(_earning, case=3),
    ("phi30", "phi31", "phi35"): lambda c: integral(c.falling, c.par.S, c.T),
    ("phi32", "dphi32", "ddphi32"): lambda c: c.late_sales(lambda t: 1.0, c.par.S),
    ("phi33", "dphi33", "ddphi33"): lambda c: _moment(c, c.par.S),
}
for _case in CASES:
    _FAMILIES[f"Z{_case}", f"dZ{_case}", f"ddZ{_case}"] = partial(_total, case=_case)
    _FAMILIES[f"K{_case}", f"dK{_case}", f"ddK{_case}"] = partial(_cycle_cost, case=_case)
# With K = T Z the cost of one cycle, the coefficients of a lemma's inequality are K'', -2K' and 2K.
_COEFFICIENTS = {
    f"phi{first + place}": (factor, f"{name}{case}")
    for case, first in {1: 16, 2: 25, 3: 36}.items()
    for place, (factor, name) in enumerate([(1, "ddK"), (-2, "dK"), (2, "K")])
}


@lru_cache(maxsize=1024)
def _value(family: tuple[str, ...], par: Parameters, T: float) -> float:
    return _FAMILIES[family](_cycle(par, T))


@dataclass(frozen=True)
class Point:
    """Data, a cycle and a time in it. Any other symbol is computed from the definitions."""

    par: Parameters
    T: float
    t: float = 0.0

    @property
    def cycle(self) -> Cycle:
        """The numerical solution."""
        return _cycle(self.par, self.T)

    def __getattr__(self, symbol: str) -> float:
        if symbol in _COEFFICIENTS:
            factor, name = _COEFFICIENTS[symbol]
            return factor * getattr(self, name)
        for family in _FAMILIES:
            if symbol in family:
                quantity, order = partial(_value, family, self.par), family.index(symbol)
                return derivative(quantity, self.T, order) if order else quantity(self.T)
        return getattr(self.par, symbol)


_RANGES = {
    "a": (10, 40),
    "m": (0.2, 0.8),
    "k": (2.4, 3.4),
    "theta": (0.05, 0.3),
    "alpha": (0.05, 0.4),
    "beta": (0.2, 1.5),
    "C_A": (100, 400),
    "C_h": (5, 20),
    "C": (1, 4),
    "C_p": (6, 12),
    "C_d": (8, 18),
    "C_r": (1, 3),
    "p": (18, 30),
    "R": (1.4, 1.8),
    "S": (2.4, 2.8),
    "I_e": (0.08, 0.15),
    "I_c1": (0.15, 0.19),
    "I_c2": (0.20, 0.26),
}
# Each cycle lies inside its case, and its production ends before interest is charged.
POINTS = {
    case: [
        Point(T=values.pop("T"), par=replace(EXAMPLE_2, **values))
        for values in sample(_RANGES | {"T": cycles}, count=2, seed=case)
    ]
    for case, cycles in {1: (0.6, 1.1), 2: (1.9, 2.1), 3: (2.9, 3.2)}.items()
}
_ANY = [point for points in POINTS.values() for point in points]


def _stock(line: Line, curve: Callable[[Point], float], share: float, solves: str) -> Check:
    points = [replace(x, t=share * x.T) for x in _ANY]
    note = f"{line.name} against a numerical solution of {solves}"
    return TRANSCRIPT.check(line, curve, points, note=note)


def _amount(
    line: Line, meaning: Callable[[Point], float], note: str, erratum: str | None = None
) -> Check:
    return TRANSCRIPT.check(line, meaning, _ANY, erratum=erratum, note=note)


def _interest(line: Line, meaning: Callable[[Cycle, int], float], erratum: str) -> Check:
    case = int(line.name[-1])
    note = f"{line.name} against the paper's own integrals"
    if line.name.startswith("IE") and case != 2:
        note += "; numbered by its position, as our copy has lost the number"
    # The slips lie in the definitions, so the closed form needs no mend to equal them.
    return TRANSCRIPT.check(
        line, lambda x: meaning(x.cycle, case), POINTS[case], erratum=erratum, note=note, mends=()
    )


def _term(symbol: str, case: int) -> Check:
    line = TERMS[symbol]
    note = "against the quantity that it stands for, from the differential equations"
    erratum = min(line.slips, default=None)
    return TRANSCRIPT.check(line, attrgetter(symbol), POINTS[case], erratum=erratum, note=note)


def _proofs() -> Iterator[Check]:
    for case, line in printed.Z.items():
        note = f"the written-out cost against the integrals behind ({18 + case})"
        yield TRANSCRIPT.check(line, attrgetter(line.name), POINTS[case], note=note, mends=())
    for case in CASES:
        yield _term(f"dZ{case}", case)
        yield _term(f"ddZ{case}", case)


def _appendix(case: int, terms: range, derived: tuple[int, ...] = ()) -> Iterator[Check | Entry]:
    """The ``terms`` of a case's appendix, then both derivatives of those that are ``derived``."""
    for order, numbers in enumerate([terms, derived, derived]):
        for n in numbers:
            symbol, ref = "d" * order + f"phi{n}", f"Appendix {case}, phi{n}" + "'" * order
            lost = unreadable(ref, "missing from our copy, or garbled with symbols lost")
            yield _term(symbol, case) if symbol in TERMS else lost


#: Each formula's check, or its entry if there is nothing to check, in the ledger's order.
CLAIMS: list[Check | Entry] = [
    definition("(1)", "stock while production runs"),
    definition("(2)", "stock after production stops"),
    _stock(printed.I1, lambda x: x.cycle.rising(x.t), share=0.2, solves="(1)"),
    _stock(printed.I2, lambda x: x.cycle.falling(x.t), share=0.9, solves="(2)"),
    _amount(printed.t1, lambda x: x.cycle.t1, "t1 against where I1 and I2 really meet"),
    definition("(6)", "ordering cost"),
    _amount(printed.HC, lambda x: x.C_h * x.phi1 / x.T, "holding cost against its integral"),
    _amount(
        printed.DC,
        lambda x: x.C_d * x.theta * x.phi1 / x.T,
        "deterioration cost against its integral",
        "singh-decay-factor",
    ),
    _amount(printed.PRC, lambda x: x.C * x.phi2 / x.T, "production cost against its integral"),
    _amount(printed.PUC, lambda x: x.C_p * x.phi2 / x.T, "purchase cost against its integral"),
    _amount(
        printed.N, lambda x: x.cycle.defectives(), "N against its integral", "singh-defect-units"
    ),
    _amount(
        printed.RC,
        lambda x: x.C_r * x.cycle.defectives() / x.T,
        "rework cost against the integral in (11)",
    ),
    _interest(printed.IE1, Cycle.interest_earned, "singh-early-sales"),
    definition("(14)", "no interest is charged in case 1; numbered by its position"),
    _interest(printed.IE2, Cycle.interest_earned, "singh-early-sales"),
    _interest(printed.IC2, Cycle.interest_charged, "singh-production-overlap"),
    _interest(printed.IE3, Cycle.interest_earned, "singh-late-interest"),
    _interest(printed.IC3, Cycle.interest_charged, "singh-missing-tier"),
    definition("(19)", "total cost in case 1"),
    definition("(20)", "total cost in case 2"),
    definition("(21)", "total cost in case 3", erratum="singh-missing-tier"),
    *(
        definition(f"({21 + case})", f"the condition that defines T{case}*; see the examples")
        for case in CASES
    ),
    *_proofs(),
    *_appendix(1, range(1, 19), derived=(7, 8, 9)),
    *_appendix(2, range(19, 28)),
    *_appendix(3, range(28, 39), derived=(32, 33)),
]


def lemma(case: int) -> Entry:
    """Test that a lemma's two conditions are zero slope and positive curvature, at any cycle."""
    ratio, quadratic = LEMMAS[case]
    sides = {
        ratio: lambda x: getattr(x, f"K{case}") / getattr(x, f"dK{case}"),
        quadratic: lambda x: x.T**3 * getattr(x, f"ddZ{case}"),
    }
    entries = [
        equation(line.ref, partial(line, mends=line.slips), meaning, POINTS[case])
        for line, meaning in sides.items()
    ]
    remark = {
        1: "; phi16, lost from our copy, is given its exact value, and phi17 is corrected",
        3: "; phi38 is corrected, and as printed it only makes the inequality stricter",
    }
    return statement(
        ratio.ref,
        all(entry.verdict == "holds" for entry in entries),
        f"at cycles drawn at random, its ratio is K/K' for K = T Z{case}, and the left side of its "
        f"inequality is T cubed times the second derivative of Z{case}{remark.get(case, '')}",
        erratum=min(quadratic.slips, default=None),
    )
