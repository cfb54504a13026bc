import re
from base64 import b64decode
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.text import Text

import perishable as ps
from perishable import display
from perishable.course import figures, supplier_terms
from perishable.display.figures.palette import ON_DARK, PAPER
from perishable.papers.sharma_kaur_singh import figures as kaur_figures
from perishable.papers.sharma_kaur_singh.parameters import ILLUSTRATIVE

EOQ = ps.Model(demand=100, order_cost=50, holding_cost=4)
BACKORDERS = EOQ.replace(backlog=ps.backlog.full(), shortage_cost=4)


def curves(picture):
    return {line.get_label(): line.get_xydata().T for line in picture.axes.get_lines()}


def contrast(*colours):
    rgb = np.array([to_rgb(colour) for colour in colours])
    linear = np.where(rgb < 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    luminance = linear @ [0.2126, 0.7152, 0.0722] + 0.05
    return luminance.max() / luminance.min()


@pytest.mark.parametrize("colour", display.COLOURS.values())
def test_colours_can_be_read_as_text_on_light_and_dark_pages(colour):
    assert contrast(colour, PAPER) >= 4.5
    assert contrast(ON_DARK[colour], ON_DARK[PAPER]) >= 4.5


def test_a_figure_carries_its_alt_text_and_leaves_matplotlib_alone():
    settings = {key: repr(value) for key, value in dict.items(matplotlib.rcParams)}
    fig, ax = display.figure("Time", "Stock")
    ax.plot([0, 1], [1, 0])
    picture = display.show(fig, 'Stock "falls" to <0')
    html = picture._repr_html_()
    assert 'alt="Stock &quot;falls&quot; to &lt;0"' in html
    svg = ElementTree.fromstring(b64decode(re.search(r'base64,([^"]+)', html)[1]))
    assert ON_DARK[display.COLOURS["blue"]] in svg[-1].text
    assert settings == {key: repr(value) for key, value in dict.items(matplotlib.rcParams)}


def test_showing_a_figure_leaves_it_as_it_was():
    picture = display.cost_figure(EOQ)
    canvas, size = FigureCanvasAgg(picture.figure), picture.figure.bbox.bounds
    picture._repr_html_()
    assert picture.figure.canvas is canvas and picture.figure.bbox.bounds == size


@pytest.mark.parametrize("alt", ["", "  ", None])
def test_alt_text_is_required(alt):
    with pytest.raises(ValueError, match="alt"):
        display.show(display.figure("x", "y")[0], alt)


def test_labels_of_curves_that_end_together_do_not_overlap():
    fig, ax = display.figure("x", "y")
    for k in range(7):
        ax.plot([0, 1], [k, 0.01 * k], label=f"curve {k}")
    display.label_curves(ax)
    FigureCanvasAgg(fig).draw()
    boxes = [Text.get_window_extent(text) for text in ax.texts]
    assert len(boxes) == 7
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(fig.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_stock_figure_draws_the_sawtooth():
    picture = display.stock_figure(ps.evaluate(BACKORDERS, cycle=1, stockout=0.6))
    t, stock = curves(picture)["_stock"]
    assert stock == pytest.approx(60 - 100 * t)
    assert "peaks at 60 units" in picture.alt and "backlog reaches 40 units" in picture.alt


def test_stock_figure_names_every_path():
    paths = {f"T = {cycle}": ps.evaluate(EOQ, cycle) for cycle in (1, 2, 3)}
    assert {text.get_text() for text in display.stock_figure(paths).axes.texts} == set(paths)


def test_cost_figure_draws_the_components_and_their_sum():
    drawn = curves(display.cost_figure(EOQ))
    cycle, total = drawn["total"]
    assert total == pytest.approx(50 / cycle + 200 * cycle)
    assert drawn["ordering"][1] == pytest.approx(50 / cycle)
    assert "spoilage" not in drawn


def test_cost_figure_needs_a_range_when_there_is_no_optimum():
    free_storage = EOQ.replace(holding_cost=0)
    with pytest.raises(ps.NoOptimum):
        display.cost_figure(free_storage)
    assert "no optimum" in display.cost_figure(free_storage, cycles=(0.1, 5)).alt


def test_surface_figure_marks_the_optimum():
    picture = display.surface_figure(BACKORDERS)
    dot = picture.axes.get_lines()[-1].get_xydata()[0]
    assert dot == pytest.approx([0.5**0.5, 0.5**0.5 / 2])
    with pytest.raises(ValueError, match="no backlog"):
        display.surface_figure(EOQ)


def test_sensitivity_follows_the_square_root_law():
    picture = display.sensitivity_figure(EOQ, ["holding_cost"], quantity="cycle")
    change, response = curves(picture)["holding cost"]
    assert response == pytest.approx(100 * ((1 + change / 100) ** -0.5 - 1), abs=1e-4)
    with pytest.raises(ValueError, match="credit_period"):
        display.sensitivity_figure(EOQ, ["credit_period"])


@pytest.mark.parametrize("order_cost", [5, 500])
def test_a_cost_curve_ends_where_production_can_no_longer_keep_up(order_cost):
    model = EOQ.replace(demand=lambda t: 100 + 200 * t, production_rate=130, order_cost=order_cost)
    picture = display.cost_figure(model)
    # Average demand, 100 + 100 T, reaches the production rate at T = 0.3.
    assert curves(picture)["total"][0][-1] == pytest.approx(0.3, rel=0.01)


@pytest.mark.parametrize(
    "draw",
    [
        display.cost_figure,
        display.surface_figure,
        lambda model: display.sensitivity_figure(model, "order_cost"),
    ],
)
def test_a_figure_of_a_model_refuses_a_batch_and_an_outcome(draw):
    with pytest.raises(ValueError, match="not a batch"):
        draw(BACKORDERS.replace(order_cost=[1, 2]))
    with pytest.raises(ValueError, match=r"needs a perishable\.Model"):
        draw(ps.solve(BACKORDERS))


def test_sensitivity_keeps_to_the_longest_cycle_and_names_an_impossible_change():
    picture = display.sensitivity_figure(EOQ, "order_cost", quantity="cycle", max_cycle=0.1)
    assert curves(picture)["order cost"][1] == pytest.approx(0, abs=1e-6)
    with pytest.raises(ValueError, match="production_rate cannot move by 50%"):
        display.sensitivity_figure(EOQ.replace(production_rate=150), "production_rate")


def test_alt_text_writes_a_true_minus_sign():
    picture = display.sensitivity_figure(EOQ, "holding_cost", quantity="cycle")
    assert "holding cost, −18.4%" in picture._repr_html_()


@pytest.mark.parametrize(
    "draw",
    [
        lambda rates: figures.decay_laws({k: ps.decay.constant(x) for k, x in rates.items()}),
        lambda rates: figures.waiting({k: BACKORDERS.replace(backlog=x) for k, x in rates.items()}),
        lambda rates: figures.truncation(np.ones(1), {k: np.array([x]) for k, x in rates.items()}),
        lambda rates: supplier_terms.break_even(lambda q, rate: rate, rates, {0: 12}),
        lambda rates: kaur_figures.backlog_share(ILLUSTRATIVE, tuple(rates.values())),
    ],
)
def test_no_curve_is_dropped_when_the_dashes_run_out(draw):
    few, many = (draw({f"rate {k}": k / 100 for k in range(1, n + 1)}) for n in (3, 6))
    assert len(many.axes.get_lines()) == len(few.axes.get_lines()) + 3
