"""One page, printed from the browser."""

from browsing import DESKTOP
from printed_book import DEAD, Printed

MARGIN = 22 * 72 / 25.4


def printed(page, path, paper="Letter"):
    page.pdf(path=path, format=paper)
    return Printed(path)


def test_a_chapter_prints_as_the_reader_has_left_it(tab, tmp_path):
    tab.use_screen(DESKTOP, "dark")
    page = tab.open("book/foundations/eoq.html")
    page.locator("div.solution .toggle-button").nth(1).click()
    page.evaluate("""() => {
        addEventListener("beforeprint", () => window.ink = getComputedStyle(document.body).color);
    }""")
    paper = printed(page, tmp_path / "chapter.pdf")
    text = "".join(paper.texts.values())
    assert text.count("Solution to") == 1 and paper.holding("Solution to Exercise 1.2")
    assert not [bar for bar in DEAD if bar in text]
    assert all(paper.overhang(number, MARGIN) < 3 for number in paper.pages)
    assert page.evaluate("Math.max(...ink.match(/\\d+/g))") < 80
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"


def test_captions_and_headings_stay_with_what_they_name_wherever_the_page_ends(tab, tmp_path):
    page = tab.open("book/reference/bibliography.html")
    # Each copy starts 6 mm lower on its page than the last, so every part meets the foot.
    page.evaluate("""() => {
        const copies = Array.from({length: 16}, (_, n) => `
            <div style="break-before: page; height: ${140 + 6 * n}mm"></div>
            <h2>Heading${n}.</h2><p>Text${n}.</p>
            <figure><div style="height: 30mm">Picture${n}.</div>
            <figcaption>Caption${n}.</figcaption></figure>
            <p class="ps-caption">Title${n}.</p><table><tr><td>Cell${n}.</td></tr></table>`);
        document.querySelector("article").innerHTML = copies.join("");
    }""")
    paper = printed(page, tmp_path / "sweep.pdf")
    for first, second in (("Heading", "Text"), ("Picture", "Caption"), ("Title", "Cell")):
        for n in range(16):
            assert paper.holding(f"{first}{n}.") == paper.holding(f"{second}{n}.") != []
