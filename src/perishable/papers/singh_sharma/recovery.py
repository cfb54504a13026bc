"""Reads the defect parameters back out of a sensitivity table."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from . import printed
from .parameters import CASES
from .results import table_rows


def implied_hazards(table: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Turn each printed pair (T, Z) into ``t1`` and ``alpha * t1**(beta + 1) / (beta + 1)``.

    What is left of a printed cost after every other term is the rework cost (12), which is then
    inverted. Neither ``alpha`` nor ``beta`` is used. A cell that leaves a negative rework cost is
    passed over.
    """
    if table not in (1, 2):
        raise ValueError(f"table must be 1 or 2, not {table!r}")
    times, hazards = [], []
    for row in (row for row in table_rows() if row.table == table):
        par = replace(row.parameters, alpha=0, beta=0)
        for case in CASES:
            T, Z = float(row.cells[f"T{case}"]), float(row.cells[f"Z{case}"])
            rework = Z - printed.cost(par, T, case)
            if rework > 0:
                times.append(printed.production_time(par, T))
                hazards.append(-np.log1p(-rework * T / (par.C_r * par.k * par.a)))
    return np.array(times), np.array(hazards)
