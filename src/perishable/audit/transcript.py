"""A paper's formulas as text, so that what is evaluated is also what is typeset.

A formula is a Python expression in the paper's symbols, with its terms in the paper's order. (SymPy
would reorder them, and a reader could no longer compare the line with the page.) It may use:

- ``exp``, ``log``, ``sqrt``, and ``integral(integrand, t, start, end)``;
- the name of another line, alone or at other values of its symbols, as in ``stock(t=0)``;
- ``slip("erratum-id", as_printed, corrected)``, which marks a fault and holds its mend.
"""

import ast
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, cached_property
from types import CodeType
from typing import Any

import numpy as np

from .calculus import integral
from .verdicts import Entry, equation

Mends = Collection[str]

_FUNCTIONS = {"exp": np.exp, "log": np.log, "sqrt": np.sqrt}
_GAUSS = np.polynomial.legendre.leggauss(20)


@dataclass(eq=False)
class Transcript:
    """The printed lines of one paper. ``symbols`` gives the TeX of names that need it."""

    symbols: Mapping[str, str] = field(default_factory=dict)
    lines: dict[str, "Line"] = field(default_factory=dict, init=False)
    checks: dict[str, "Check"] = field(default_factory=dict, init=False)

    def line(self, name: str, ref: str, shown: str, source: str, restored: str = "") -> "Line":
        """Transcribe a formula; see `Line` for the arguments."""
        if name in self.lines:
            raise ValueError(f"there is already a line called {name}")
        self.lines[name] = Line(self, name, ref, shown, source, restored)
        return self.lines[name]

    def check(
        self,
        line: "Line",
        defined: Callable[[Any], float],
        points: Sequence[Any],
        *,
        erratum: str | None = None,
        note: str = "",
        mends: Mends | None = None,
    ) -> "Check":
        """Say what a line should equal; see `Check`. By default ``mends`` are all of its slips."""
        if line.ref in self.checks:
            raise ValueError(f"there is already a check of {line.ref}")
        self.checks[line.ref] = Check(line, defined, points, erratum, note, mends)
        return self.checks[line.ref]


@dataclass(eq=False)
class Line:
    """One printed formula.

    Attributes
    ----------
    name
        What other lines call it.
    ref
        The ledger entry that judges it. A term that was given a name takes its equation's.
    shown
        Its left-hand side, in TeX.
    source
        Its right-hand side.
    restored
        What the transcription supplies that our copy lacks, and from where. The ledger shows it.
    """

    transcript: Transcript = field(repr=False)
    name: str
    ref: str
    shown: str
    source: str
    restored: str = ""
    _disturbed: bool = field(default=False, init=False, repr=False)

    def __call__(self, point: Any = None, /, mends: Mends = (), **values: Any) -> Any:
        """Evaluate the line with the slips in ``mends`` put right. Arrays broadcast.

        Symbols come from ``values``, or else from the keys or attributes of ``point``.
        """
        return self.value_in(_Scope(self.transcript, point, mends, values))

    @cached_property
    def tree(self) -> ast.expr:
        """The parsed formula."""
        return ast.parse(f"({self.source})", self.ref, "eval").body

    @cached_property
    def own_slips(self) -> frozenset[str]:
        """The errata that are marked in this very line."""
        return frozenset(filter(None, map(slip_id, ast.walk(self.tree))))

    @cached_property
    def parts(self) -> tuple["Line", ...]:
        """The other lines that this one uses, directly or not."""
        names = [node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name)]
        direct = [self.transcript.lines[name] for name in names if name in self.transcript.lines]
        return tuple(dict.fromkeys(part for line in direct for part in (line, *line.parts)))

    @cached_property
    def slips(self) -> frozenset[str]:
        """The errata that are marked in this line or in its parts."""
        return self.own_slips.union(*(part.own_slips for part in self.parts))

    @contextmanager
    def disturbed(self) -> Iterator[None]:
        """Spoil the line wherever it is used, to learn whether a check notices."""
        self._disturbed = True
        try:
            yield
        finally:
            self._disturbed = False

    @cached_property
    def _code(self) -> CodeType:
        return _compiled(f"({self.source})", self.transcript)

    def value_in(self, scope: "_Scope") -> Any:
        """Evaluate the line as part of another."""
        value = eval(self._code, {"__builtins__": {}}, scope)
        return 1.01 * value + 0.01 * (value == 0) if self._disturbed else value


@dataclass(frozen=True)
class Check:
    """A line, and the independent calculation that it should equal at each of some points.

    ``erratum`` and ``note`` go into the entry. ``mends`` are those with which a line that differs
    holds; they need naming only where the right line keeps a slip, as a faulty cost's slope does.
    """

    line: Line
    defined: Callable[[Any], float]
    points: Sequence[Any]
    erratum: str | None = None
    note: str = ""
    mends: Mends | None = None

    @property
    def corrections(self) -> Mends:
        """The mends that turn the printed line into the corrected one."""
        return self.line.slips if self.mends is None else self.mends

    def entry(self, mends: Mends = ()) -> Entry:
        """Judge the line, as printed or with some slips mended."""
        return equation(
            self.line.ref,
            lambda point: self.line(point, mends),
            self.defined,
            self.points,
            erratum=self.erratum,
            note=self.note,
        )


def judged(claims: Iterable[Check | Entry]) -> Iterator[Entry]:
    """Run each check afresh, and pass on the entries that need none."""
    return (claim.entry() if isinstance(claim, Check) else claim for claim in claims)


def slip_id(node: ast.AST) -> str | None:
    """Return the erratum's id if this node of a formula marks a slip."""
    match node:
        case ast.Call(ast.Name("slip"), [ast.Constant(str(id)), _, _]):
            return id
    return None


class _Scope(dict[str, Any]):
    """The values of names during one evaluation, each found when it is first needed."""

    def __init__(
        self, transcript: Transcript, point: Any, mends: Mends, values: dict[str, Any]
    ) -> None:
        super().__init__(_FUNCTIONS, _mends=mends, **values)
        self.transcript, self.point, self.values_given = transcript, point, values

    def __missing__(self, name: str) -> Any:
        if name == "_scope":
            return self
        if line := self.transcript.lines.get(name):
            value = line.value_in(self)
        else:
            keyed = isinstance(self.point, Mapping)
            value = self.point.get(name) if keyed else getattr(self.point, name, None)
            if value is None:
                raise ValueError(f"the point lacks the symbol {name}")
        self[name] = value
        return value

    def moved(self, values: dict[str, Any]) -> "_Scope":
        return _Scope(self.transcript, self.point, self["_mends"], self.values_given | values)

    def line_at(self, name: str, /, **values: Any) -> Any:
        return self.transcript.lines[name].value_in(self.moved(values))

    def area(self, integrand: str, variable: str, start: Any, end: Any) -> Any:
        code = _compiled(integrand, self.transcript)

        def height(x: Any) -> Any:
            return eval(code, {"__builtins__": {}}, self.moved({variable: x}))

        axes = max(map(np.ndim, [start, end, *self.values_given.values()]))
        if not axes:
            return integral(height, start, end)
        # For a grid of policies one Gauss rule serves, so the integrand must be smooth.
        nodes, weights = (part.reshape(-1, *[1] * axes) for part in _GAUSS)
        half = (end - start) / 2
        return half * np.sum(weights * height(start + half * (nodes + 1)), axis=0)


@cache
def _compiled(source: str, transcript: Transcript) -> CodeType:
    def method(name: str) -> ast.expr:
        return ast.Attribute(ast.Name("_scope", ast.Load()), name, ast.Load())

    class Plain(ast.NodeTransformer):
        def visit_Call(self, node: ast.Call) -> ast.expr:
            name = ast.unparse(node.func)
            if name == "integral":
                texts = [ast.Constant(ast.unparse(part)) for part in node.args[:2]]
                return ast.Call(method("area"), [*texts, *map(self.visit, node.args[2:])], [])
            self.generic_visit(node)
            if slip_id(node):
                mended = ast.Compare(node.args[0], [ast.In()], [ast.Name("_mends", ast.Load())])
                return ast.IfExp(mended, node.args[2], node.args[1])
            if name in transcript.lines:
                return ast.Call(method("line_at"), [ast.Constant(name)], node.keywords)
            return node

    tree = Plain().visit(ast.parse(source, mode="eval"))
    return compile(ast.fix_missing_locations(tree), "<formula>", "eval")
