"""A step of a derivation, confirmed by SymPy in the page."""

from typing import Any

from .markup import Html, inline, large_maths


def confirm(left: Any, right: Any, claim: str, show: bool | str = False) -> Html:
    """Show in one line that two SymPy expressions are equal, or stop if they are not.

    Parameters
    ----------
    left, right
        The two sides of the identity.
    claim
        What the identity means, in words.
    show
        True also typesets ``left = right``; a TeX string is typeset in place of ``left``.

    Raises
    ------
    AssertionError
        If SymPy cannot reduce the difference to zero.

    Examples
    --------
    >>> from sympy.abc import x
    >>> confirm((x + 1) ** 2, x**2 + 2 * x + 1, "The square expands")
    ✓ The square expands (confirmed by SymPy).
    """
    import sympy  # slow to load, and many pages have no need of it

    left, right = sympy.sympify(left, strict=True), sympy.sympify(right, strict=True)
    difference = (left - right).doit()
    # The cheap tests come first, since simplify can take seconds.
    tests = (sympy.expand, lambda gap: sympy.expand(sympy.together(gap).as_numer_denom()[0]))
    if not any(test(difference) == 0 for test in tests):
        remainder = sympy.simplify(difference)
        if remainder != 0:
            raise AssertionError(f"Not confirmed: {claim}. The two sides differ by {remainder}")
    tick = '<span class="ps-holds" aria-hidden="true">✓</span>'
    line = f"<p>{tick} {inline(claim.rstrip('.'))} (confirmed by SymPy){':' if show else '.'}</p>"
    if not show:
        return Html(line)
    name = show if isinstance(show, str) else sympy.latex(left)
    identity = large_maths(f"{name} = {sympy.latex(right)}")
    return Html(f'{line}<div class="ps-wide" tabindex="0">{identity}</div>')
