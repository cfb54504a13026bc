"""Numerical calculus that shares no code with the cycle model, so that it can judge it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import quad
from scipy.optimize import brentq

# Sixth-order central differences, on the offsets -3..3.
_STENCILS = {
    1: np.array([-1, 9, -45, 0, 45, -9, 1]) / 60,
    2: np.array([2, -27, 270, -490, 270, -27, 2]) / 180,
}


def integral(
    function: Callable[[float], float], start: float, end: float, kinks: Iterable[float] = ()
) -> float:
    """Integrate ``function`` from ``start`` to ``end``, splitting the range at any ``kinks``.

    >>> round(integral(abs, -1, 2, kinks=[0]), 12)
    2.5
    """
    inside = [kink for kink in kinks if min(start, end) < kink < max(start, end)]
    value, _ = quad(function, start, end, points=inside or None, epsabs=0, epsrel=1e-11, limit=200)
    return float(value)


def derivative(
    function: Callable[[float], float], at: float, order: int = 1, step: float | None = None
) -> float:
    """Differentiate ``function`` once or twice by central differences.

    The function must be smooth within three steps of ``at``. The default step is 0.5% of ``at``.

    >>> round(derivative(lambda x: x**3, 2.0, order=2), 8)
    12.0
    """
    if order not in _STENCILS:
        raise ValueError(f"order must be 1 or 2, not {order!r}")
    if step is None:
        step = 0.005 * (abs(at) or 1.0)
    if not step > 0:
        raise ValueError(f"step must be positive, not {step!r}")
    terms = [w * function(at + k * step) for k, w in enumerate(_STENCILS[order], start=-3) if w]
    return float(sum(terms) / step**order)


def gradient(function: Callable[[NDArray], float], x: NDArray, steps: NDArray) -> NDArray:
    """Differentiate a function of a vector, with one step for each variable."""

    def slope(axis: NDArray, step: float) -> float:
        return derivative(lambda s: function(x + s * axis), 0.0, step=step)

    return np.array(list(map(slope, np.eye(len(x)), steps)))


def hessian(function: Callable[[NDArray], float], x: NDArray, steps: NDArray) -> NDArray:
    """Find the matrix of second derivatives, by differences of the gradient."""
    rows = [
        gradient(function, x + move, steps) - gradient(function, x - move, steps)
        for move in np.diag(steps)
    ]
    return np.array(rows) / (2 * steps[:, None])


def roots(
    function: Callable[[Any], Any], grid: NDArray, *, rising: bool = False, xtol: float = 2e-12
) -> Iterator[float]:
    """Refine each change of sign on a grid, or only the ``rising`` ones. ``function`` takes arrays.

    >>> [round(x, 6) for x in roots(np.cos, np.arange(7.0))]
    [1.570796, 4.712389]
    """
    signs = np.sign(function(grid))
    changes = (signs[:-1] * signs[1:] <= 0) & (signs[:-1] < 0 if rising else True)
    for i in np.flatnonzero(changes):
        yield float(brentq(function, grid[i], grid[i + 1], xtol=xtol))


def sample(
    ranges: Mapping[str, tuple[float, float]], count: int = 5, seed: int = 0
) -> list[dict[str, float]]:
    """Draw ``count`` points, each name uniform on its range. The same seed gives the same points.

    >>> [sorted(point) for point in sample({"a": (1, 2), "b": (0, 1)}, count=2)]
    [['a', 'b'], ['a', 'b']]
    """
    generator = np.random.default_rng(seed)
    return [
        {name: float(generator.uniform(low, high)) for name, (low, high) in ranges.items()}
        for _ in range(count)
    ]
