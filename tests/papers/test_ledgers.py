"""What must hold for every paper's ledger and errata."""

import re
import subprocess
import sys
from collections import Counter

import pytest
from audited import ledger
from prose import BOOK

from perishable import papers

# The last numbered equation, the definitions, and the equations that differ. The rest hold.
NUMBERED_EQUATIONS = {
    "maragatham_gnanavel": (
        44,
        {1, 2, 8, 15, 16, 17, 18, 19, 25, 27, 36, 37, 38, 39, 41, 42},
        {21, 22, 24, 26, 30, 31, 32, 33, 34, 35, 40, 44},
    ),
    "sharma_kaur_singh": (
        32,
        {1, 2, 3, 16, 17, 23, 24, 29, 30},
        {6, 7, 10, 12, 14, 15, 18, 19, 22, 25, 26, 27, 28, 31, 32},
    ),
    "singh_sharma": (24, {1, 2, 6, 14, *range(19, 25)}, {8}),
    "vandana_sharma": (
        67,
        {1, 2, 3, 4, 24, 25, 26, 27, 48, 67},
        {6, 9, 10, 11, 12, 15, 16, 17, 29, 33, 34, 35, 36, 38, 39, 40}
        | {46, 50, 52, 54, 57, 58, 60, 62, 64},
    ),
}
every_paper = pytest.mark.parametrize("name", papers.names())


def heading_anchors(page):
    text = (BOOK / f"{page}.md").read_text(encoding="utf-8")
    prose = re.sub(r"^```.*?^```", "", text, flags=re.DOTALL | re.MULTILINE)
    headings = re.findall(r"^#{2,3} (.+)", prose, flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_paper
def test_each_numbered_equation_has_its_verdict_in_its_place(name):
    last, definitions, differing = NUMBERED_EQUATIONS[name]
    numbered = [entry for ref, entry in ledger(name).items() if re.fullmatch(r"\(\d+\)", ref)]
    assert [(entry.ref, entry.verdict) for entry in numbered] == [
        (f"({n})", "definition" if n in definitions else "differs" if n in differing else "holds")
        for n in range(1, last + 1)
    ]
    assert {entry.kind for entry in numbered} == {"equation"}


@every_paper
def test_every_claim_that_differs_has_an_erratum(name):
    assert {entry.paper for entry in ledger(name).values()} == {name}
    assert [
        e.ref for e in ledger(name).values() if e.verdict == "differs" and e.erratum is None
    ] == []


def test_erratum_ids_are_unique_and_can_be_anchors():
    ids = Counter(erratum.id for name in papers.names() for erratum in papers.load(name).errata)
    assert ids
    assert [id for id, count in ids.items() if count > 1] == []
    assert [id for id in ids if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)+", id)] == []


@every_paper
def test_every_witness_gives_a_sentence_with_numbers(name):
    for erratum in papers.load(name).errata:
        sentence = erratum.witness()
        assert len(sentence.split()) >= 3, erratum.id
        assert re.search(r"\d", sentence) and sentence.endswith("."), erratum.id
        assert not re.search(r"\b(nan|inf|None)\b|np\.float|array\(", sentence), erratum.id


@every_paper
def test_every_erratum_leads_to_a_heading_of_its_chapter(name):
    sections = {erratum.id: erratum.section.split("#") for erratum in papers.load(name).errata}
    assert [id for id, (page, slug) in sections.items() if slug not in heading_anchors(page)] == []


def test_the_audit_loads_neither_sympy_nor_matplotlib():
    script = """
import sys
from perishable import papers
for paper in map(papers.load, papers.names()):
    paper.ledger()
    for erratum in paper.errata:
        erratum.witness()
print(sorted({"sympy", "matplotlib"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
