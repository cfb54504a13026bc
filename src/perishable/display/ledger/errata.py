"""Errata as callouts and as rows, linked to the index and to the chapters."""

from collections.abc import Iterable

from ...audit import Erratum, Paper, Standing, Weight
from ..text.markup import Html, inline
from ..text.numerals import signed
from ..text.tables import table
from .consequences import effects
from .lines import erratum_fold
from .links import index_link

_OCR_CAVEAT = "This may be a fault of our OCR copy alone."
_KINDS: dict[Weight | Standing, str] = {
    Standing.CHOICE: "Modelling choice",
    Standing.WITHDRAWN: "Withdrawn",
}


def erratum_box(erratum: Erratum, paper: Paper | None = None) -> Html:
    """Show one erratum as a callout, with its witness computed afresh.

    Given its ``paper``, the callout also shows the faulty line and what the mend changes.
    """
    onward = index_link(erratum.id, "See it in the errata index")
    return Html(
        f'<div class="{box_class(erratum)}" role="note"><p><strong>'
        f"{_KINDS.get(erratum.weight, 'Erratum')}: {inline(erratum.title)}</strong></p>"
        f'<p class="ps-aside">{particulars(erratum)}</p>'
        f"{erratum_text(erratum, onward, paper)}</div>"
    )


def box_class(erratum: Erratum) -> str:
    """Name the style of an erratum's box, which is muted for one that is no error."""
    return "ps-erratum ps-no-error" if isinstance(erratum.weight, Standing) else "ps-erratum"


def errata_table(errata: Iterable[Erratum], *weights: Weight, caption: str | None = None) -> Html:
    """List errata, gravest first: those of the given ``weights``, or else all of them."""
    errata = list(errata)
    rows = [
        (
            Html(
                f"{index_link(erratum.id, erratum.title)}<br>"
                f'<span class="ps-aside">{particulars(erratum)}</span>'
            ),
            signed(erratum.says),
            signed(erratum.follows + (erratum.assumes and f" *We assume:* {erratum.assumes}")),
        )
        for weight in Weight
        if weight in weights or not weights
        for erratum in errata
        if erratum.weight is weight
    ]
    return table(["Erratum", "The paper says", "What follows"], rows, caption)


def erratum_text(erratum: Erratum, onward: str, paper: Paper | None) -> str:
    """Write out what an erratum finds, ending with the link ``onward``."""
    link = f'<p class="ps-aside">{onward}</p>'
    if erratum.weight is Standing.WITHDRAWN:
        return _paragraph("What stands instead", erratum.follows) + link
    parts = {
        "The paper says": erratum.says,
        "Best reading": erratum.best_reading,
        "What follows": erratum.follows,
        "We assume": erratum.assumes,
        "Witness": erratum.witness(),
    }
    if paper and erratum.mend:
        made_alone, left_out = effects(paper, erratum)
        parts["Mend"] = f"{erratum.mend}."
        parts |= {"Made alone": made_alone, "Left out, with the other errors mended": left_out}
    parts["Scope"] = erratum.instead
    paragraphs = "".join(_paragraph(lead, text) for lead, text in parts.items() if text)
    lines = erratum_fold(paper, erratum) if paper else ""
    return paragraphs + lines + link


def particulars(erratum: Erratum, weight: bool = True) -> str:
    """Give an erratum's place in the paper, its weight, and any doubt about our copy."""
    place = erratum.place[:1].upper() + erratum.place[1:].rstrip(".")
    if place.startswith("("):
        place = f"Equation{'s' * (place.count('(') > 1)} {place}"
    sentences = [
        f"{inline(place)}.",
        f"{erratum.weight.value.capitalize()}." if weight else "",
        _OCR_CAVEAT if erratum.ocr_suspect else "",
    ]
    return " ".join(filter(None, sentences))


def _paragraph(lead: str, text: str) -> str:
    # A formula cannot break across lines, so on a phone its paragraph may have to scroll.
    scrolls = ' class="ps-wide" tabindex="0"' if "$" in text else ""
    return f"<p{scrolls}><em>{lead}:</em> {inline(signed(text))}</p>"
