"""Text as HTML that reads the same on the site and in Jupyter."""

import os
import re
from dataclasses import dataclass
from functools import cache
from html import escape, unescape
from importlib.resources import files
from typing import Protocol

_MARKUP = re.compile(
    r"\\(?P<escaped>[$*`\\])"
    r"|`(?P<code>[^`]+)`"
    r"|\$(?P<maths>[^\s$](?:[^$]*[^\s$])?)\$(?!\d)"
    r"|(?<![\w*])\*\*(?P<strong>\S(?:.*?\S)??)\*\*(?![\w*])"
    r"|(?<![\w*)])\*(?P<em>[^\s*](?:[^*]*[^\s*])?)\*(?![\w*])",
    re.DOTALL,
)


class Showable(Protocol):
    """Anything that a cell can show as HTML."""

    def _repr_html_(self) -> str: ...


@dataclass(frozen=True, repr=False)
class Html:
    """A piece of a page, which shows itself when it ends a cell."""

    body: str

    def _repr_html_(self) -> str:
        return f'<div class="ps-output"><style>{asset("output.css")}</style>{self.body}</div>'

    def __repr__(self) -> str:
        text = re.sub(r"<(style|script|svg)\b.*?</\1>", "", self.body, flags=re.DOTALL)
        text = re.sub(r"</(p|tr|caption|dd|h\d)>", "\n", text)
        text = re.sub(r"</(td|th|dt)>", "  ", text)
        lines = unescape(re.sub(r"<[^>]*>", "", text)).strip().splitlines()
        return "\n".join(line.rstrip() for line in lines)


def say(text: str) -> Html:
    """Show a computed sentence. A blank line starts a new paragraph.

    The text may hold ``$maths$``, ``**bold**``, ``*italic*`` and code between backticks.

    >>> say(f"Order **{120}** units.")
    Order 120 units.
    """
    return Html("".join(f"<p>{inline(part)}</p>" for part in re.split(r"\n\s*\n", text.strip())))


def together(*parts: Showable) -> Html:
    """Show several sentences, tables or figures from one cell, one below the other."""
    return Html("".join(p.body if isinstance(p, Html) else p._repr_html_() for p in parts))


def literal(text: str) -> str:
    """Protect ``text``, so that its dollar signs and asterisks are shown as they stand.

    >>> say(literal("*Sale*: $3 or 4$"))
    *Sale*: $3 or 4$
    """
    return re.sub(r"[$*`\\]", r"\\\g<0>", text)


def inline(text: str) -> str:
    """Turn the markup that `say` accepts into HTML, and escape all else."""
    pieces, done = [], 0
    for match in _MARKUP.finditer(text):
        kind = str(match.lastgroup)
        pieces += [plain(text[done : match.start()]), _element(kind, match[kind])]
        done = match.end()
    return "".join([*pieces, plain(text[done:])])


def plain(text: str) -> str:
    """Escape text for the inside of an element."""
    # MathJax looks for delimiters within one element, so a span of their own disarms them.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(text))


def words(text: str) -> str:
    """Drop the markup from text, for places that cannot typeset it."""
    return _MARKUP.sub(lambda match: match[str(match.lastgroup)], text).replace("\\", "")


def maths(tex: str) -> str:
    """Wrap TeX so that both Sphinx and JupyterLab typeset it."""
    return f'<span class="math">\\({escape(tex)}\\)</span>'


def large_maths(tex: str) -> str:
    """Do as `maths` does for a formula on a line of its own, with fractions at full size."""
    return maths(rf"\displaystyle {tex}")


def building_site() -> bool:
    """Say whether the output is bound for the website, where no kernel will be running."""
    return os.environ.get("PERISHABLE_SITE") == "1"


@cache
def asset(name: str) -> str:
    """Read a style sheet or script that travels inside the output."""
    text = (files("perishable.display") / "assets" / name).read_text(encoding="utf-8")
    return " ".join(re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL).split())


def _element(kind: str, content: str) -> str:
    if kind == "escaped":
        return plain(content)
    if kind == "maths":
        return maths(content)
    return f"<{kind}>{plain(content) if kind == 'code' else inline(content)}</{kind}>"
