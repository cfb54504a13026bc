"""An explorer of a worked example, whose data are the fields of a dataclass."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .explorer import Explorer
from .frames import Frame
from .sliders import Slider


def explore_example(
    title: str,
    start: Any,
    ranges: Mapping[str, tuple[str, float, float]],
    draw: Callable[[list[Any]], list[Frame]],
    *,
    site: Mapping[str, int | Sequence[float] | None],
    tries: Sequence[str],
) -> Explorer:
    """Give sliders to the fields of ``start``, and ``draw`` a list of its variations at a time.

    ``ranges`` holds each field's label, least and greatest value; a label with "%" in it shows a
    percentage. ``site`` holds each of the site's sliders with its positions, or with their number,
    or with None for the usual number.
    """

    def slider(name: str, label: str, low: float, high: float) -> Slider:
        stops = site.get(name)
        steps, values = (stops, None) if isinstance(stops, int) else (None, stops)
        scale = 100 if "%" in label else 1
        return Slider(name, label, low, high, getattr(start, name), steps, values, scale)

    def frames(**columns: np.ndarray) -> list[Frame]:
        rows = zip(*(map(float, column) for column in columns.values()), strict=True)
        return draw([replace(start, **dict(zip(columns, row, strict=True))) for row in rows])

    sliders = [slider(name, *each) for name, each in ranges.items()]
    return Explorer(title, sliders, frames, site=list(site), tries=tries, batched=True)
