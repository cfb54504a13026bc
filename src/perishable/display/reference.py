"""The reference pages' views across papers: scorecards, the errata index and the look-up."""

from collections.abc import Iterable, Sequence
from html import escape

from ..audit import Entry, Erratum, Paper, Standing, Weight
from .ledger.entries import entry_notes, entry_table, scorecard
from .ledger.errata import box_class, erratum_text, particulars
from .ledger.lines import equation_fold
from .ledger.links import page_link
from .text.markup import Html, asset, inline, plain, together


def scorecards(papers: Iterable[Paper]) -> Html:
    """Show each paper's verdicts, and how many errata it has of each weight."""
    return together(
        *(
            Html(
                f"{_heading(paper)}<p><em>{plain(paper.title)}</em>. {_errata_count(paper)}</p>"
                + scorecard(paper.ledger()).body
            )
            for paper in papers
        )
    )


def errata_index(papers: Iterable[Paper], weight: Weight | Standing) -> Html:
    """List the errata of one weight, each under its own anchor. The lighter ones start folded."""
    parts = []
    for paper in papers:
        boxes = [_box(e, paper) for e in (*paper.errata, *paper.set_aside) if e.weight is weight]
        if boxes:
            parts += [_heading(paper, _group_id(paper, weight)), *boxes]
    if not parts:
        return Html("<p>There are none.</p>")
    return Html(f"{''.join(parts)}<script>{asset('unfold.js')}</script>")


def ledger_lookup(papers: Sequence[Paper]) -> Html:
    """Show every entry of every ledger, with a box that narrows them to what the reader types."""
    choices = "".join(
        f'<option value="{escape(p.key)}">{escape(p.authors)}</option>' for p in papers
    )
    ledgers = "".join(
        f'<div data-paper="{escape(paper.key)}">{_heading(paper)}{_whole_ledger(paper).body}</div>'
        for paper in papers
    )
    return Html(
        f'<style>{asset("lookup.css")}</style><div class="ps-lookup">'
        '<div class="ps-search" hidden>'
        f'<label>Paper <select><option value="">All papers</option>{choices}</select></label>'
        '<label>Place, printed number or verdict <input class="ps-filter" type="search"></label>'
        f'<p role="status"></p></div>{ledgers}<script>{asset("lookup.js")}</script></div>'
    )


def _whole_ledger(paper: Paper) -> Html:
    def notes(entry: Entry) -> Html | str | None:
        if entry.verdict != "differs" or entry.ref not in paper.transcript.checks:
            return entry_notes(entry)
        return Html(inline(entry_notes(entry) or "") + equation_fold(paper, entry.ref))

    return entry_table(sorted(paper.ledger(), key=_order), None, notes)


def _order(entry: Entry) -> tuple[int, int]:
    """Put numbered equations first, by number, and leave the rest in the paper's order."""
    number = entry.ref.removeprefix("(").removesuffix(")")
    return (0, int(number)) if number.isdecimal() else (1, 0)


def _heading(paper: Paper, id: str = "") -> str:
    anchor = f' id="{escape(id)}"' if id else ""
    return f'<h3 class="ps-paper"{anchor}>{plain(paper.authors)}</h3>'


def _group_id(paper: Paper, weight: Weight | Standing) -> str:
    return f"{paper.key}-{weight.name.lower()}"


def _errata_count(paper: Paper) -> str:
    phrases = {
        Weight.CONCLUSION: "affecting the conclusion",
        Weight.NUMBER: "affecting a number",
        Weight.COSMETIC: "cosmetic",
    }
    links = [
        f'<a href="#{escape(_group_id(paper, weight))}">{count} {phrase}</a>'
        for weight, phrase in phrases.items()
        if (count := sum(erratum.weight is weight for erratum in paper.errata))
    ]
    return f"Errata: {', '.join(links) or 'none'}."


def _box(erratum: Erratum, paper: Paper) -> str:
    id = escape(erratum.id)
    onward = (
        f'{page_link(erratum.section, "Read it in the chapter")} · Cite as <a href="#{id}">{id}</a>'
    )
    unfolded = " open" if erratum.weight is Weight.CONCLUSION else ""
    return (
        f'<details class="{box_class(erratum)}" id="{id}"{unfolded}>'
        f"<summary><strong>{inline(erratum.title)}</strong> "
        f'<span class="ps-aside">{particulars(erratum, weight=False)}</span></summary>'
        f"{erratum_text(erratum, onward, paper)}</details>"
    )
