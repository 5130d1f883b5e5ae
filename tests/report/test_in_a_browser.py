"""The report in headless Chromium. It needs `pip install ".[browser]"`, and Chromium itself."""

import re
import shutil

import pytest
from members import ENGINE, MARSH, MILL, beam

import rcrules

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")
HOSTILE = "<img src=x onerror=document.title='run'></script><b>"
LOADS = {"B10": 400, "B9": 100, HOSTILE: 250, "B11": 900}


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def show(browser, tmp_path):
    def opened(results, **options):
        path, page = tmp_path / "report.html", browser.new_page(**options)
        path.write_text(results.to_html(), "utf-8")
        page.asked, page.errors = [], []
        page.on("request", lambda request: page.asked.append(request.url))
        page.on("pageerror", lambda error: page.errors.append(error))
        page.goto(path.as_uri())
        return page

    return opened


@pytest.fixture
def page(show):
    members = [beam(id=id, live_load=f"{w} lb/ft", x_note=HOSTILE) for id, w in LOADS.items()]
    return show(ENGINE.check(members, MARSH))


def listed(page):
    return page.locator(".matrix tbody tr:visible th > a").all_inner_texts()


def test_sorting(page):
    page.get_by_role("button", name=MARSH).click()
    assert listed(page) == ["B11", "B10", HOSTILE, "B9"]
    page.get_by_role("button", name=MARSH).click()
    assert listed(page) == ["B9", HOSTILE, "B10", "B11"]
    page.get_by_role("button", name="Member").click()
    assert listed(page)[1:] == ["B9", "B10", "B11"]


def test_filtering(page):
    page.get_by_label("Show").select_option(".fail")
    assert listed(page) == ["B10", "B11"]
    page.get_by_label("Find members").fill("b11")
    assert (listed(page), page.inner_text("output")) == (["B11"], "1 of 4 members are shown.")


def test_users_text_stays_text(page):
    page.get_by_label("Find members").fill(HOSTILE)
    page.get_by_role("button", name="Member").click()
    assert HOSTILE in listed(page)
    assert (page.locator("img").count(), page.errors, len(page.asked)) == (0, [], 1)
    assert page.title() != "run"


@pytest.mark.parametrize("scripts", [True, False])
def test_the_working_folds_away_only_where_it_can_be_opened(show, scripts):
    page = show(ENGINE.check([beam()]), java_script_enabled=scripts)
    assert page.locator(".working").is_visible() != scripts
    assert page.locator(".filter").is_visible() == scripts


def test_it_fits_a_phone(show):
    page = show(ENGINE.check(rcrules.load(MILL)), viewport={"width": 360, "height": 700})
    page.locator("summary").first.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_mill_floor_prints_with_its_working_in_18_pages(show, paper):
    printed = show(ENGINE.check(rcrules.load(MILL))).pdf(format=paper)
    assert 10 <= len(re.findall(rb"/Type /Page\b", printed)) <= 18
