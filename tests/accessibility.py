"""Runs axe on a page, without spending time on what cannot change its findings."""

from axe_playwright_python.base import AXE_SCRIPT

# Rules whose findings follow the screen's width or colours, and not only the markup.
OF_APPEARANCE = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]

_RUN = """async ([ofAppearance, articleSeen, passedLooks]) => {
    /* The glyphs that MathJax draws are thousands of elements, hidden from assistive technology. */
    const formulas = [...document.querySelectorAll("mjx-math")];
    const sizes = formulas.map(formula => formula.getBoundingClientRect());
    formulas.forEach((formula, k) => {
        formula.replaceChildren();
        formula.style.cssText = `width: ${sizes[k].width}px; height: ${sizes[k].height}px`;
    });
    /* Their spoken copies all have the same wrapping, so a few stand for the rest. */
    document.querySelectorAll("mjx-assistive-mml").forEach((copy, k) => {
        if (k < 12) copy.firstChild.replaceChildren();
        else copy.remove();
    });
    /* Highlighted code is as many again, so a few tokens of each kind stand for the rest. */
    const tokens = {};
    for (const token of document.querySelectorAll("pre span[class]")) {
        const kind = token.className + token.closest(".admonition")?.className;
        if ((tokens[kind] = (tokens[kind] ?? 0) + 1) > 12) token.replaceWith(token.textContent);
    }

    /* The same goes for the rows of a long table that have the same markup. */
    for (const body of document.querySelectorAll("tbody")) {
        const rows = {};
        for (const row of [...body.rows]) {
            const kind = row.innerHTML.match(/<\\w+|class="[^"]*"/g).join();
            if ((rows[kind] = (rows[kind] ?? 0) + 1) > 12) row.remove();
        }
    }

    /* A table's shaded edges are gradients, over which axe would give no verdict on its text. */
    for (const box of document.querySelectorAll(".ps-scroll")) box.style.backgroundImage = "none";

    /* Texts in one type and colour, on one stack of backgrounds, have one contrast,
       on whichever page they stand. Axe cannot judge the text of a drawing. */
    const stacks = new Map([[null, ""]]);
    const stack = box => {
        if (!stacks.has(box)) {
            const { backgroundColor, backgroundImage, opacity } = getComputedStyle(box);
            const own = [backgroundColor, backgroundImage, opacity].join();
            stacks.set(box, stack(box.parentElement) + own.replace("rgba(0, 0, 0, 0),none,1", ""));
        }
        return stacks.get(box);
    };
    const looks = new Map();
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const box = texts.currentNode.parentElement;
        if (!/\\w\\w/.test(texts.currentNode.data) || !box.checkVisibility()) continue;
        if (box.closest("svg, mjx-assistive-mml, [aria-hidden=true], .visually-hidden")) continue;
        const { color, fontSize, fontWeight } = getComputedStyle(box);
        const look = [box.tagName, color, fontSize, fontWeight, stack(box)].join();
        if (!looks.has(look)) looks.set(look, new Set());
        if (looks.get(look).size < 2) looks.get(look).add(box);
    }
    passedLooks.forEach(look => looks.delete(look));
    const samples = new Set([...looks.values()].flatMap(boxes => [...boxes]));

    const narrowed = {
        "color-contrast": box => samples.has(box),
        /* An underlined link passes whatever its colours, which axe would work out even so. */
        "link-in-text-block": link => getComputedStyle(link).textDecorationLine !== "underline",
    };

    const grave = impact => impact === "serious" || impact === "critical";
    const rules = axe._audit.rules.filter(rule => rule.enabled && grave(rule.impact)
        && !rule.tags.includes("experimental") && !rule.tags.includes("deprecated"));
    for (const rule of rules) {
        const { matches, excludeHidden } = rule.unnarrowed ??=
            { matches: rule.matches.bind(rule), excludeHidden: rule.excludeHidden };
        const wanted = narrowed[rule.id]
            ?? (box => !articleSeen || ofAppearance.includes(rule.id) || !box.closest("article"));
        /* Whether an element is hidden is the costly question, so it is asked last. */
        rule.excludeHidden = false;
        rule.matches = (box, ...rest) => wanted(box) && matches(box, ...rest)
            && (!excludeHidden || axe.commons.dom.isVisibleToScreenReaders(box));
    }
    const { violations, passes } = await axe.run(
        { runOnly: rules.map(rule => rule.id), selectors: false, elementRef: true },
    );
    const faults = violations.flatMap(({ id, nodes }) => nodes.slice(0, 3)
        .map(node => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`));
    const legible = passes.find(({ id }) => id === "color-contrast")?.nodes ?? [];
    const passed = [...looks].filter(([_, boxes]) => legible.some(one => boxes.has(one.element)));
    return [faults, passed.map(([look]) => look)];
}"""
_passed_looks = set()


def serious_violations(page, article_seen=False):
    """List the serious and critical faults. This empties the formulas, so it must come last.

    With ``article_seen``, the article's markup has been checked on another screen.
    """
    if page.evaluate("!window.axe"):
        page.evaluate(AXE_SCRIPT)
    faults, looks = page.evaluate(_RUN, [OF_APPEARANCE, article_seen, list(_passed_looks)])
    if not faults:
        _passed_looks.update(looks)
    return faults
