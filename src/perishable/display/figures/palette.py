"""The book's colours: hues after Okabe and Ito, darkened until they can be read as text."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

COLOURS = {
    "blue": "#0072b2",
    "orange": "#c85200",
    "green": "#008566",
    "purple": "#a8508a",
    "gold": "#967000",
    "sky": "#0f7f9c",
    "red": "#9e1b32",
    "grey": "#6b7280",
    "ink": "#000000",
}
PAPER = "#ffffff"

#: What each colour becomes on a dark page.
ON_DARK = {
    COLOURS["blue"]: "#5aa9f0",
    COLOURS["orange"]: "#ff9147",
    COLOURS["green"]: "#3cc9a0",
    COLOURS["purple"]: "#e09bc6",
    COLOURS["gold"]: "#e8cf4a",
    COLOURS["sky"]: "#a5dcf7",
    COLOURS["red"]: "#f2707f",
    COLOURS["grey"]: "#a3abb8",
    COLOURS["ink"]: "#dde1e6",
    PAPER: "#121212",
}

#: The colour of each component of cost.
COMPONENTS = {
    "ordering": COLOURS["blue"],
    "holding": COLOURS["orange"],
    "spoilage": COLOURS["green"],
    "shortage": COLOURS["purple"],
    "lost_sales": COLOURS["red"],
    "interest_charged": COLOURS["gold"],
    "interest_earned": COLOURS["sky"],
    "total": COLOURS["ink"],
}

# Dashes tell apart the components whose colours some readers confuse.
_DASHED = {"spoilage": "--", "shortage": "-.", "interest_charged": ":", "interest_earned": ":"}

#: Keywords for ``Axes.plot``. The readings differ in dash as well, so colour is never the only cue.
READINGS: dict[str, dict[str, Any]] = {
    "as printed": {"color": COLOURS["orange"], "linestyle": "--"},
    "as defined": {"color": COLOURS["blue"], "linestyle": "-."},
    "repaired": {"color": COLOURS["green"], "linestyle": "-"},
}

#: Keywords for a grey area behind the curves.
GREY_AREA: dict[str, Any] = {"color": COLOURS["grey"], "alpha": 0.15, "linewidth": 0}


def dashes() -> Iterator[str]:
    """Deal out a dash for each of any number of curves, the first of them solid."""
    return cycle(("-", "--", "-.", ":"))


def line_style(name: str, position: int) -> dict[str, Any]:
    """Style a curve as the reading, component or colour it is named after, else by position."""
    for reading, style in READINGS.items():
        if name.lower().startswith(reading):
            return style
    if (component := name.replace(" ", "_")) in COMPONENTS:
        return {"color": COMPONENTS[component], "linestyle": _DASHED.get(component, "-")}
    if name in COLOURS:
        return {"color": COLOURS[name], "linestyle": "-"}
    return {
        "color": list(COLOURS.values())[position % len(COLOURS)],
        "linestyle": ("-", "-.", "--", ":")[position % 4],
    }
