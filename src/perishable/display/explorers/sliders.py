"""One adjustable parameter of an explorer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real

from .axis import round_step


@dataclass(frozen=True)
class Slider:
    """A parameter that the reader can move.

    Attributes
    ----------
    name
        The keyword under which the drawing function receives it.
    label
        Plain text, with the unit.
    low, high, value
        Its range, and where it starts.
    steps
        The most positions that it may have on the site.
    values
        The only positions that it may take, besides ``value``.
    scale
        What the reader sees is the value times this: 36,500 shows a daily rate as a percentage
        a year. The label must give the unit that is shown.
    """

    name: str
    label: str
    low: float
    high: float
    value: float
    steps: int | None = None
    values: Sequence[float] | None = None
    scale: float = 1.0

    def __post_init__(self) -> None:
        numbers = [self.value, *(() if self.values is None else self.values)]
        if not all(
            isinstance(x, Real) and math.isfinite(x) for x in [self.low, self.high, *numbers]
        ):
            raise ValueError(f"the slider for {self.name} needs finite numbers")
        if not self.low < self.high:
            raise ValueError(f"the range of {self.name} must rise, not {self.low} to {self.high}")
        if not (isinstance(self.scale, Real) and 0 < self.scale < math.inf):
            raise ValueError(f"the scale of {self.name} must be a positive number")
        outside = [x for x in numbers if not self.low <= x <= self.high]
        if outside:
            raise ValueError(
                f"{self.name} is {outside[0]:g}, outside its range of {self.low:g} to {self.high:g}"
            )
        if self.steps is not None and not (isinstance(self.steps, int) and self.steps >= 3):
            raise ValueError(f"steps of {self.name} must be a whole number of 3 or more")

    def positions(self, steps: int) -> list[float]:
        """List both ends, the start, and round values between: at most ``steps`` in all.

        >>> Slider("A", "Order cost", 50, 300, value=140).positions(6)
        [50.0, 100.0, 140.0, 200.0, 250.0, 300.0]
        """
        if self.values is not None:
            return sorted({float(x) for x in (*self.values, self.value)})
        steps = self.steps or steps
        gap = (self.high - self.low) / (steps - 1)
        grain = round_step(gap * self.scale / 5) / self.scale
        between = [
            float(f"{round((self.low + k * gap) / grain) * grain:.12g}")
            for k in range(1, steps - 1)
        ]
        if self.low < self.value < self.high:
            between.remove(min(between, key=lambda x: abs(x - self.value)))
        return sorted({float(x) for x in (self.low, *between, self.value, self.high)})


def stepped(
    name: str, label: str, values: Sequence[float], value: float, scale: float = 1.0
) -> Slider:
    """Make a slider that takes only ``values`` and ``value``, where it starts."""
    low, high = min(*values, value), max(*values, value)
    return Slider(name, label, low, high, value, values=values, scale=scale)
