"""The scale of an explorer's axis, which holds still for as long as the curves fit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

Range = tuple[float, float]

_HEADROOM = 0.3
# Curves that fill less than this share of the starting axis get an axis of their own.
_LEAST_FILL = 0.12


@dataclass(frozen=True)
class Axis:
    """A range of values laid along a range of pixels."""

    low: float
    high: float
    start: int
    end: int

    def pixels(self, values: ArrayLike, grain: float = 1.0) -> np.ndarray:
        """Place values on the axis. Those far outside are brought in, to keep paths short."""
        share = (np.asarray(values, dtype=float) - self.low) / (self.high - self.low)
        share = np.minimum(np.maximum(share, -20), 20)
        return grain * np.rint((self.start + share * (self.end - self.start)) / grain)

    def ticks(self) -> list[float]:
        """Choose round values on the axis."""
        step = round_step((self.high - self.low) / 5.5)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [k * step for k in range(first, last + 1)]


def round_step(least: float) -> float:
    """Find the smallest step of 1, 2, 2.5 or 5 times a power of ten that is at least ``least``.

    >>> round_step(0.17), round_step(30)
    (0.2, 50.0)
    """
    power = 10.0 ** math.floor(math.log10(least))
    return next(m * power for m in (1, 2, 2.5, 5, 10) if m * power >= least * (1 - 1e-9))


def extent(values: Iterable[ArrayLike | None]) -> Range | None:
    """Find the least and greatest finite value, if there is any."""
    joined = np.concatenate([np.empty(0), *(np.ravel(part) for part in values if part is not None)])
    finite = joined[np.isfinite(joined)]
    return (float(finite.min()), float(finite.max())) if finite.size else None


def with_headroom(span: Range) -> Range:
    """Leave room for the curves to grow, but do not cross zero for it."""
    low, high = span
    room = _HEADROOM * (high - low)
    below = min(room, _HEADROOM * abs(low))
    return low - below if abs(low) > 1e-6 * room else 0.0, high + room


def steady(needed: Range | None, start: Range | None) -> Range:
    """Keep the starting range, stretched if the curves need more, unless it dwarfs them."""
    low, high = needed or start or (0.0, 1.0)
    if start is not None:
        joint = min(low, start[0]), max(high, start[1])
        if high - low >= _LEAST_FILL * (joint[1] - joint[0]):
            low, high = joint
        # Where the curves set the limit, they should not touch it.
        margin = 0.03 * (high - low)
        high += margin if high != start[1] else 0
        low -= min(margin, abs(low)) if low != start[0] else 0
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        margin = 0.1 * abs(low) or 1.0
        return low - margin, high + margin
    return low, high
