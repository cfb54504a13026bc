"""Names written on the curves themselves, so that no figure needs a legend."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .palette import COLOURS, PAPER

_BACKING = {"facecolor": PAPER, "edgecolor": "none", "alpha": 0.75, "pad": 0.8}
_LINE_HEIGHT = 12 / 72  # inches


def label_curves(ax: Axes) -> None:
    """Write the label of each line where it ends. Call this after setting the limits."""
    ends = [(line, end) for line in labelled_lines(ax) if (end := _last_visible(ax, line))]
    in_margin = [(line, end) for line, end in ends if end[0] > 0.9]
    for line, (x, y) in ends:
        if x <= 0.9:
            _name(ax, line, (x, y), xytext=(4, 0), textcoords="offset points", bbox=_BACKING)
    if not in_margin:
        return
    lines_of_text = 1 + max(str(line.get_label()).count("\n") for line, _ in in_margin)
    panel_height = ax.get_position().height * ax.figure.bbox.height / ax.figure.dpi
    gap = lines_of_text * _LINE_HEIGHT / panel_height
    heights = _spread([y for _, (_, y) in in_margin], gap, 0.03, 1.0)
    for (line, end), height in zip(in_margin, heights, strict=True):
        moved = abs(height - end[1]) > gap / 4
        place = (max(x for _, (x, _) in in_margin) + 0.035, height)
        _name(ax, line, end, xytext=place, arrowprops=leader(line) if moved else None)


def label_curve(
    ax: Axes, line: Line2D, x: float, text: str | None = None, above: bool = True
) -> None:
    """Write ``text``, or the line's own label, just above or below the line at ``x``."""
    xs, ys = np.asarray(line.get_xydata(), dtype=float).T
    order = np.argsort(xs)
    step = 0.01 * (np.nanmax(xs) - np.nanmin(xs))
    before, y, after = np.interp([x - step, x, x + step], xs[order], ys[order])
    # The text runs towards the side on which the curve falls away from it.
    leftwards = (after > before) == above
    ax.annotate(
        text or str(line.get_label()),
        (x, y),
        xytext=(-2 if leftwards else 2, 3 if above else -3),
        textcoords="offset points",
        ha="right" if leftwards else "left",
        va="bottom" if above else "top",
        color=line.get_color(),
    )
    line.set_label("_named")


def mark(
    ax: Axes,
    x: float,
    y: float,
    text: str = "",
    *,
    offset: tuple[float, float] = (0, 8),
    color: Any = COLOURS["ink"],
) -> None:
    """Put a dot at ``(x, y)``, and ``text`` beside it: ``offset`` is right and up, in points."""
    ax.plot([x], [y], "o", color=color, markeredgecolor=PAPER, markersize=7, zorder=5)
    if text:
        ax.annotate(
            text,
            (x, y),
            xytext=offset,
            textcoords="offset points",
            ha=("right", "center", "left")[int(np.sign(offset[0])) + 1],
            va=("top", "center", "bottom")[int(np.sign(offset[1])) + 1],
            color=color,
            bbox=_BACKING,
            zorder=4,
        )


def guide(ax: Axes, x: float, text: str = "") -> None:
    """Draw a dotted vertical line at ``x``, named at its top."""
    ax.axvline(x, color=COLOURS["grey"], linestyle=":", linewidth=1, zorder=1)
    ax.annotate(
        text,
        (x, 1),
        xycoords=("data", "axes fraction"),
        xytext=(0, 2),
        textcoords="offset points",
        ha="center",
        va="bottom",
    )


def zero_line(ax: Axes) -> None:
    """Draw a thin line across the panel at zero."""
    ax.axhline(0, color=COLOURS["grey"], linewidth=0.8)


def labelled_lines(ax: Axes) -> list[Line2D]:
    """List the lines that have a name still to be written."""
    return [line for line in ax.get_lines() if not str(line.get_label()).startswith("_")]


def leader(line: Line2D) -> dict[str, Any]:
    """Style the hairline that joins a curve to a name some way off."""
    return {"arrowstyle": "-", "color": line.get_color(), "lw": 0.5, "relpos": (0, 0.5)}


def _spread(wanted: list[float], gap: float, low: float, high: float) -> list[float]:
    """Move positions as little as possible to lie ``gap`` apart, between ``low`` and ``high``.

    >>> _spread([5.0, 5.0, 9.0], gap=2, low=0, high=10)
    [4.0, 6.0, 9.0]
    """
    from scipy.optimize import isotonic_regression  # slow to load, and many pages do without

    order = np.argsort(wanted, kind="stable")
    room = gap * np.arange(len(order))
    packed = isotonic_regression(np.asarray(wanted)[order] - room).x
    placed = np.empty(len(order))
    placed[order] = np.clip(packed, low, high - room[-1]) + room
    return placed.tolist()


def _name(ax: Axes, line: Line2D, end: tuple[float, float], **placing: Any) -> None:
    ax.annotate(
        str(line.get_label()),
        end,
        xycoords="axes fraction",
        color=line.get_color(),
        va="center",
        annotation_clip=False,
        **placing,
    )


def _last_visible(ax: Axes, line: Line2D) -> tuple[float, float] | None:
    """Find the rightmost point of the line inside the panel, as fractions of the panel."""
    ax.get_xlim(), ax.get_ylim()  # settles any pending autoscaling
    points = (line.get_transform() - ax.transAxes).transform(np.asarray(line.get_xydata()))
    inside = points[(np.abs(points - 0.5) <= 0.5 + 1e-9).all(axis=1)][::-1]
    if not len(inside):
        return None
    x, y = inside[np.argmax(inside[:, 0])]
    return float(x), float(y)
