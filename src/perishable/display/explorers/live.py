"""Explorers and switchboards as ipywidgets, for a running notebook."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import ipywidgets

from ..text.markup import Html
from .embedding import frame_style, framed, heading, things_to_try
from .sliders import Slider


def slider_view(
    title: str,
    sliders: Sequence[Slider],
    main: Sequence[str],
    picture: Callable[[dict[str, float]], str],
    tries: Sequence[str],
) -> ipywidgets.Widget:
    """Lay out the ``main`` sliders, the others folded away, and a picture that follows them all."""
    controls = {slider.name: _control(slider) for slider in sliders}
    parts = [controls[name] for name in main]
    others = [control for name, control in controls.items() if name not in main]
    if others:
        fold = ipywidgets.Accordion([ipywidgets.VBox(others)], selected_index=None)
        fold.set_title(0, "More parameters")  # ipywidgets 7 has no titles argument
        parts.append(fold)

    def current() -> str:
        return picture({s.name: _value(s, controls[s.name].value) for s in sliders})

    return _view(title, parts, controls.values(), current, tries)


def switch_view(
    title: str,
    examples: Sequence[str],
    groups: Mapping[str, Mapping[str, str]],
    picture: Callable[[str, list[str]], str],
    tries: Sequence[str],
) -> ipywidgets.Widget:
    """Lay out a choice of example, groups of labelled boxes, and a picture that follows them."""
    example = ipywidgets.Dropdown(options=examples, description="Example")
    parts, boxes = [example], {}
    for group, labels in groups.items():
        parts.append(ipywidgets.HTML(f"<b>{group}</b>"))
        for id, label in labels.items():
            boxes[id] = ipywidgets.Checkbox(description=label, indent=False)
            parts.append(boxes[id])

    def current() -> str:
        return picture(example.value, [id for id, box in boxes.items() if box.value])

    return _view(title, parts, [example, *boxes.values()], current, tries)


def _view(
    title: str,
    parts: list[ipywidgets.Widget],
    controls: Iterable[ipywidgets.Widget],
    picture: Callable[[], str],
    tries: Sequence[str],
) -> ipywidgets.Widget:
    view = ipywidgets.HTML()

    def redraw(_change: Any = None) -> None:
        view.value = Html(framed(picture()))._repr_html_()

    for control in controls:
        control.observe(redraw, "value")
    redraw()
    top = ipywidgets.HTML(Html(frame_style() + heading(title))._repr_html_())
    bottom = ipywidgets.HTMLMath(Html(things_to_try(tries))._repr_html_())
    return ipywidgets.VBox([top, *parts, view, bottom]).add_class("ps-live")


def _value(slider: Slider, shown: float) -> float:
    if slider.values is not None:
        return shown
    return slider.value if shown == slider.value * slider.scale else shown / slider.scale


def _control(slider: Slider) -> ipywidgets.Widget:
    look = {
        "description": slider.label,
        "style": {"description_width": "45%"},
        "layout": {"width": "98%"},
    }
    if slider.values is not None:
        options = [(f"{position * slider.scale:g}", position) for position in slider.positions(0)]
        return ipywidgets.SelectionSlider(options=options, value=slider.value, **look)
    low, high, value = (x * slider.scale for x in (slider.low, slider.high, slider.value))
    places = -math.floor(math.log10((high - low) / 40))
    step, offset = 10.0**-places, value - low
    # The browser snaps a slider to low + k * step, which must not shift the starting value.
    if not math.isclose(offset / step, round(offset / step)):
        step, places = offset / math.ceil(offset / step), places + 2
    return ipywidgets.FloatSlider(
        value,
        min=low,
        max=high,
        step=step,
        readout_format=f".{max(0, places)}f",
        **look,
    )
