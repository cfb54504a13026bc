"""The results of the six examples, digit for digit as printed."""

from typing import NamedTuple


class Result(NamedTuple):
    """Opening stock, stock-out time, cycle and profit of one example."""

    Q1: str
    t1: str
    T: str
    TP: str

    @property
    def policy(self) -> tuple[float, float]:
        """``t1`` and ``T`` as numbers."""
        return float(self.t1), float(self.T)


#: The paper prints each result twice, as in "43(42.8633)". These are the digits in brackets.
RESULTS = {
    1: Result("42.8633", "0.1727", "0.3263", "3478.14"),
    2: Result("73.5615", "0.2931", "0.5929", "3685.97"),
    3: Result("45.074", "0.1763", "0.2348", "3113.54"),
    4: Result("38.7824", "0.1513", "0.1831", "3634.07"),
    5: Result("60.7258", "0.2393", "0.3023", "3574.04"),
    6: Result("60.7258", "0.2401", "0.4299", "3769.93"),
}

#: The digits before the brackets.
SHORT_RESULTS = {
    1: Result("43", "0.17", "0.33", "3478"),
    2: Result("73", "0.29", "0.59", "3685"),
    3: Result("45", "0.18", "0.23", "3114"),
    4: Result("39", "0.15", "0.18", "3634"),
    5: Result("61", "0.24", "0.30", "3574"),
    6: Result("61", "0.24", "0.43", "3770"),
}
