"""What an interactive view carries into a page: its frames, its style and its suggestions."""

import gzip
import json
from base64 import b64encode
from collections.abc import Sequence
from html import escape

from ..figures.palette import COLOURS, ON_DARK
from ..text.markup import Html, asset, inline, plain


def page(kind: str, title: str, body: str, tries: Sequence[str], scripts: str) -> str:
    """Assemble a view of class ``kind`` around its ``body``: the controls and the first picture."""
    return Html(
        f'{frame_style()}<div class="{kind}" role="group" aria-label="{escape(title)}">'
        f"{heading(title)}{body}{things_to_try(tries)}{scripts}</div>"
    )._repr_html_()


def packed_frames(frames: Sequence[str]) -> str:
    """Compress a picture for each setting, with the script that shows the chosen one."""
    packed = b64encode(gzip.compress(json.dumps(frames).encode(), 6, mtime=0)).decode()
    return (
        f'<script type="text/plain" class="ps-frames">{packed}</script>'
        f"<script>{asset('explorer.js')}</script>"
    )


def frame_style() -> str:
    """Return the style sheet of controls and charts, for light and dark pages."""
    dark = ':is([data-theme="dark"],[data-jp-theme-light="false"])'
    colours = "".join(
        f".ps-frame .ps-{name}{{color:{colour}}}"
        f"{dark} .ps-frame .ps-{name}{{color:{ON_DARK[colour]}}}"
        for name, colour in COLOURS.items()
    )
    return f"<style>{asset('explorer.css')}{colours}</style>"


def heading(title: str) -> str:
    """Write the title of a view."""
    return f'<p class="ps-title">{plain(title)}</p>'


def framed(picture: str) -> str:
    """Put a drawn frame in the box whose content the controls replace."""
    return f'<div class="ps-frame">{picture}</div>'


def things_to_try(tries: Sequence[str]) -> str:
    """List suggestions under a view; nothing if there are none."""
    items = "".join(f"<li>{inline(text)}</li>" for text in tries)
    return items and f'<div class="ps-tries"><p>Things to try</p><ul>{items}</ul></div>'
