"""Matplotlib figures in the book's style, made without pyplot and without touching its settings."""

import io
import re
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from ..text.markup import Html, inline, words
from ..text.numerals import signed
from .palette import COLOURS, ON_DARK, PAPER

# At this width in inches, Matplotlib's 10-point text is still 9 pixels high on a phone.
_WIDTH = 5.0
_ENDING = re.compile(r"(?:<figcaption[^>]*>(?P<caption>.*?)</figcaption>)?</figure>", re.DOTALL)


@dataclass(frozen=True, repr=False)
class Picture:
    """A figure with its alternative text, which shows itself when it ends a cell.

    Attributes
    ----------
    figure
        The Matplotlib figure, to draw on or to save.
    alt, caption
        As given to `show`.
    """

    figure: Figure
    alt: str
    caption: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.alt, str) or not self.alt.strip():
            raise ValueError("alt must say in words what the figure shows")

    @property
    def axes(self) -> Axes:
        """The first panel."""
        return self.figure.axes[0]

    def _repr_html_(self) -> str:
        source = b64encode(_svg(self.figure).encode()).decode()
        alt = escape(signed(words(self.alt)))
        content = f'<img alt="{alt}" src="data:image/svg+xml;base64,{source}">'
        if self.caption:
            content += f'<figcaption class="ps-caption">{inline(self.caption)}</figcaption>'
        return Html(f'<figure class="ps-figure">{content}</figure>')._repr_html_()

    def __repr__(self) -> str:
        return f"Figure: {self.alt}"


class FigureLabel:
    """Puts a number, such as ``"1.2"``, into the captions of one cell's pictures."""

    def __init__(self, number: str) -> None:
        self.number, self.is_used = number, False

    def put_in(self, html: str) -> str:
        """Label each picture in the HTML of an output."""
        return _ENDING.sub(self._captioned, html)

    def alone(self) -> str:
        """Return the label as HTML, to stand under a plot that is not a `Picture`."""
        return Html(f'<p class="ps-caption"><b>Figure {self.number}</b></p>')._repr_html_()

    def _captioned(self, ending: re.Match[str]) -> str:
        name = f"Figure {self.number}{', continued' if self.is_used else ''}"
        self.is_used = True
        caption = f"<b>{name}.</b> {ending['caption']}" if ending["caption"] else f"<b>{name}</b>"
        labelled = f'<figcaption class="ps-caption">{caption}</figcaption></figure>'
        return labelled if self.number else ending[0]


def figure(
    xlabel: str | Sequence[str],
    ylabel: str | Sequence[str],
    *,
    height: float | None = None,
    columns: int = 1,
) -> tuple[Figure, Any]:
    """Start a figure in the book's style.

    Parameters
    ----------
    xlabel, ylabel
        The axis labels, with units. A list makes one panel for each of its labels.
    height
        Of the whole figure, in inches. The width is fixed.
    columns
        How many panels stand side by side.

    Returns
    -------
    tuple
        The figure, and its axes or a list of them.
    """
    try:
        labels = np.broadcast(np.asarray(xlabel), np.asarray(ylabel))
    except ValueError:
        raise ValueError("xlabel and ylabel must list the same number of panels") from None
    if columns < 1:
        raise ValueError(f"columns must be at least 1, not {columns}")
    rows = -(-labels.size // columns)
    if height is None:
        height = 3.0 if rows == 1 else (2.3 if columns == 1 else 1.9) * rows
    fig = Figure(figsize=(_WIDTH, height), layout="constrained", facecolor=PAPER)
    for position, (x, y) in enumerate(labels, start=1):
        ax = fig.add_subplot(rows, columns, position, xlabel=x, ylabel=y, facecolor="none")
        ax.set_prop_cycle(color=list(COLOURS.values()))
        ax.spines[["top", "right"]].set_visible(False)
        ax.spines[:].set_color(COLOURS["grey"])
        ax.tick_params(which="both", color=COLOURS["grey"], labelsize=9)
        ax.ticklabel_format(useOffset=False, useMathText=True)
        ax.locator_params(nbins=6 if columns == 1 else 4, steps=[1, 2, 2.5, 5, 10])
        ax.grid(axis="y", color=COLOURS["grey"], alpha=0.2, linewidth=0.5)
        ax.set_axisbelow(True)
    return fig, fig.axes if labels.ndim else fig.axes[0]


def show(fig: Figure, alt: str, caption: str | None = None) -> Picture:
    """Make a figure ready for the page.

    Parameters
    ----------
    fig
        The figure.
    alt
        What a reader who cannot see the figure should learn from it.
    caption
        A line to stand under it.
    """
    return Picture(fig, alt, caption)


def _svg(fig: Figure) -> str:
    """Draw the figure as SVG that changes its own colours, background included, on a dark page."""
    text, canvas, dpi = io.StringIO(), fig.canvas, fig.dpi
    # savefig would draw it all twice, the first time only to lay it out.
    try:
        with rc_context({"svg.hashsalt": "perishable", "svg.fonttype": "path"}):
            FigureCanvasSVG(fig).print_svg(text, metadata={"Date": None, "Creator": None})
    finally:
        fig.set_dpi(dpi)
        fig.set_canvas(canvas)
    svg = text.getvalue()
    svg = re.sub(r"<metadata>.*?</metadata>|<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.S)
    rules = [f"svg{{fill:{ON_DARK[COLOURS['ink']]}}}"] + [
        f'[style*="{paint}: {light}"]{{{paint}:{dark}!important}}'
        for light, dark in ON_DARK.items()
        for paint in ("fill", "stroke")
        if f"{paint}: {light}" in svg
    ]
    style = f"<style>@media screen and (prefers-color-scheme:dark){{{''.join(rules)}}}</style>"
    return " ".join(svg.replace("</svg>", f"{style}</svg>").split())
