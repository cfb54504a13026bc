"""Numbers and their units, written for a reader."""

import math
import re

NOTHING = "–"


def per_time(money: str, time: str) -> str:
    """Name the unit of a cost rate.

    >>> per_time("dollars", "year"), per_time("euros", "hour")
    ('dollars a year', 'euros an hour')
    """
    return f"{money} {'an' if time == 'hour' else 'a'} {time}"


def format_number(value: float, digits: int = 5) -> str:
    """Write a number with about ``digits`` significant digits, and an exponent only if extreme.

    >>> [format_number(x) for x in (1.08234567, -191.69961, 9957302.4, 0.25, 3e-9)]
    ['1.0823', '−191.70', '9,957,302', '0.25', '3.00e-09']
    """
    if math.isnan(value):
        return NOTHING
    if math.isinf(value):
        return with_minus("-∞" if value < 0 else "∞")
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e12:
        return with_minus(f"{value:.2e}")
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{places}f}"
    # Trailing zeros are kept where they are significant digits of a longer number.
    if places and math.isclose(round(value, places), value, rel_tol=1e-12):
        text = text.rstrip("0").rstrip(".")
    return with_minus(text)


def with_minus(text: str) -> str:
    """Give a written number a true minus sign, or none if it has rounded to zero."""
    if re.fullmatch(r"-[0.]+%?", text):
        return text[1:]
    return signed(text)


def signed(text: str) -> str:
    """Give each negative number in a text a true minus sign.

    >>> signed("-2 at T = -4.6 (-∞ in the limit), in unit-years, 1e-05 and 3-4")
    '−2 at T = −4.6 (−∞ in the limit), in unit-years, 1e-05 and 3-4'
    """
    return re.sub(r"(?<![^ (])-(?=\.?\d|∞)", "−", text)
