import os
import subprocess
import sys
from pathlib import Path

import pytest
from browsing import DESKTOP, FLAGS, Tab, find_chromium
from filelock import FileLock
from pages import ROOT
from playwright.sync_api import sync_playwright

MARK = ROOT / "_build" / "html-built"


def is_current():
    """Say whether a build has succeeded since the last change to anything that it reads."""
    sources = [*ROOT.glob("*.yml"), ROOT / "pyproject.toml", ROOT / "requirements.lock"]
    sources += [ROOT / "book", *ROOT.glob("book/**/*"), *ROOT.glob("src/**/*.*")]
    changed = max(path.stat().st_mtime for path in sources if "__pycache__" not in path.parts)
    built = MARK.exists() and (ROOT / "_build/html/index.html").exists()
    return built and MARK.stat().st_mtime > changed


@pytest.fixture(scope="session")
def browser():
    path = find_chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def site(browser, tmp_path_factory):
    """The built site, brought up to date; or the one that PERISHABLE_TEST_SITE names."""
    if built := os.environ.get("PERISHABLE_TEST_SITE"):
        return Path(built).resolve()
    command = [Path(sys.executable).with_name("jupyter-book"), "build", ROOT, "-W", "--keep-going"]
    # The first worker to come builds it, and the others wait.
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if os.environ.get("PYTEST_XDIST_WORKER") else shared
    with FileLock(shared / "site.lock"):
        if not is_current():
            result = subprocess.run(command, capture_output=True, text=True)
            assert result.returncode == 0, result.stdout[-3000:] + result.stderr
            MARK.touch()
    return ROOT / "_build" / "html"


@pytest.fixture
def new_tab(browser):
    tabs = []

    def open_tab(home, **options):
        tabs.append(Tab(browser, home, **options))
        return tabs[-1]

    yield open_tab
    for tab in tabs:
        tab.context.close()


@pytest.fixture(scope="session")
def _kept_tab(browser, site):
    return Tab(browser, site.as_uri() + "/")


@pytest.fixture
def tab(_kept_tab):
    """An empty desktop tab on the site's files. One serves all tests, so scripts compile once."""
    _kept_tab.use_screen(DESKTOP, "light")
    _kept_tab.faults.clear()
    yield _kept_tab
    _kept_tab.page.goto("about:blank")
