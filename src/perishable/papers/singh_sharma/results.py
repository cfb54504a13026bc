"""The paper's printed results, digit for digit."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.resources import files

from .parameters import EXAMPLES, Parameters

EXAMPLE_RESULTS = {
    1: {
        "T1": "1.2529",
        "Z1": "398.759",
        "T2": "1.7157",
        "Z2": "401.442",
        "T3": "1.76178",
        "Z3": "400.971",
        "T*": "1.2529",
        "TC": "398.759",
    },
    2: {
        "T1": "1.77939",
        "Z1": "480.611",
        "T2": "2.66707",
        "Z2": "479.241",
        "T3": "2.86137",
        "Z3": "476.712",
        "T*": "2.86137",
        "TC": "476.712",
    },
}


@dataclass(frozen=True)
class Row:
    """One row of a sensitivity table.

    Attributes
    ----------
    table
        1 or 2, which is also the number of the example that it varies.
    parameter, change
        The parameter that is varied, and by how many per cent.
    cells
        The printed text of ``T1``, ``Z1``, ``T2``, ``Z2``, ``T3``, ``Z3``, ``label`` and ``TC``.
    """

    table: int
    parameter: str
    change: int
    cells: Mapping[str, str]

    @property
    def ref(self) -> str:
        """The row's name in the ledger."""
        return f"Table {self.table}, {self.parameter} {self.change:+d}%"

    @property
    def parameters(self) -> Parameters:
        """The example's data with this row's change made."""
        base = EXAMPLES[self.table]
        value = getattr(base, self.parameter) * (1 + self.change / 100)
        return replace(base, **{self.parameter: value})

    @property
    def case(self) -> int:
        """The case that the row's label, such as ``Z3(T3)``, names as the winner."""
        return int(self.cells["label"][1])


def table_rows() -> list[Row]:
    """Read the 88 rows of Tables 1 and 2."""
    lines = files(__package__).joinpath("tables.csv").read_text(encoding="utf-8").splitlines()
    return [
        Row(int(cells.pop("table")), cells.pop("parameter"), int(cells.pop("change")), cells)
        for cells in csv.DictReader(lines)
    ]


def table_row(table: int, parameter: str, change: int) -> Row:
    """Look up one row.

    >>> table_row(1, "C_h", +10).cells["Z2"]
    '410.563'
    """
    for row in table_rows():
        if (row.table, row.parameter, row.change) == (table, parameter, change):
            return row
    raise ValueError(f"Table {table} has no row that changes {parameter!r} by {change}%")
