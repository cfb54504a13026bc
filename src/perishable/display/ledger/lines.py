"""Equations as printed beside their corrected forms."""

from collections.abc import Collection, Iterable
from html import escape

from ...audit import Erratum, Paper, Standing
from ...audit.transcript import Line
from ..text.markup import Html, large_maths, plain
from .typesetting import typeset


def printed_lines(paper: Paper, *refs: str) -> Html:
    """Show equations as printed and corrected, with the difference boxed. Each starts folded.

    ``refs`` are places in the ledger, such as ``"(12)"``; by default, every equation that differs.
    """
    checks = paper.transcript.checks
    for ref in refs:
        if ref not in checks or not checks[ref].corrections:
            raise ValueError(f"{paper.key} has no corrected form of {ref}")
    refs = refs or tuple(ref for ref, check in checks.items() if check.entry().verdict == "differs")
    return Html("".join(equation_fold(paper, ref, f"{ref}: show the line") for ref in refs))


def equation_fold(paper: Paper, ref: str, summary: str = "Show the line") -> str:
    """Fold up an equation, with any of the terms that it names in which a slip lies."""
    check = paper.transcript.checks[ref]
    return _fold(summary, [check.line, *check.line.parts], check.corrections)


def erratum_fold(paper: Paper, erratum: Erratum) -> str:
    """Fold up the lines in which an erratum is marked; nothing if there are none."""
    other = "with the book's convention" if erratum.weight is Standing.CHOICE else "corrected"
    return _fold("Show the line", paper.transcript.lines.values(), {erratum.id}, other)


def _fold(
    summary: str, lines: Iterable[Line], slips: Collection[str], other: str = "corrected"
) -> str:
    pairs = "".join(
        _pair(line, slips, other) for line in lines if line.own_slips.intersection(slips)
    )
    return pairs and (
        f'<details class="ps-lines"><summary>{plain(summary)}</summary>{pairs}</details>'
    )


def _pair(line: Line, slips: Collection[str], other: str) -> str:
    sides = "".join(
        f'<div><p class="ps-aside">{plain(line.ref)}, {reading}</p>'
        f'<p class="ps-wide" tabindex="0" role="group" aria-label="{escape(line.ref)}, {reading}">'
        f"{large_maths(tex)}</p></div>"
        for reading, tex in zip(("as printed", other), typeset(line, slips), strict=True)
    )
    restored = line.restored and f'<p class="ps-aside">Restored by us: {plain(line.restored)}</p>'
    return f'<div class="ps-pair">{sides}</div>{restored}'
