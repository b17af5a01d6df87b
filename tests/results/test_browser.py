"""The report in headless Chromium."""

import re
import shutil
import subprocess
from dataclasses import replace
from itertools import combinations

import pytest

from results.figures.layers import layer_named
from tests.results import bridges

A4_TEXT_WIDTH = 680
"""180 mm in CSS pixels."""


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("chromium is not on PATH")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=path, args=quiet)
        yield browser
        browser.close()


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report, and fails the test on any script error or any request beyond the file."""
    page, faults = browser.new_page(offline=True), []
    path = tmp_path / "report.html"
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url))

    def open_report(assessment, language="en"):
        path.write_bytes(bridges.report_html(assessment, language))
        page.goto(path.as_uri())
        page.click("details:has(#members) summary")
        return page

    yield open_report
    page.close()
    assert faults == []


def shown_ids(page):
    return page.eval_on_selector_all(
        "#members tbody tr", "rows => rows.filter(r => r.offsetHeight).map(r => r.cells[0].textContent)"
    )


def test_mosaic_repaints_describes_and_leads_to_the_calculation(opened):
    assessment = bridges.published()
    page = opened(assessment)
    page.select_option("#quantity", "stress")
    strokes = page.eval_on_selector_all("#mosaic path[data-member]", "all => all.map(m => m.getAttribute('stroke'))")
    assert strokes == layer_named(assessment, "stress").colours()
    assert page.locator("#mosaic h3:visible").all_inner_texts() == ["Normal stress σ, MPa"]

    page.click("#members th:has-text('Utilization')")
    page.locator("#mosaic").scroll_into_view_if_needed()
    box = page.locator("#mosaic path[data-member]").nth(assessment.analysis.scheme.member_ids.index("8")).bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(*middle)
    assert re.search(r"Member\s+8\s.*1067\.", page.inner_text("#tip"), re.S)
    page.mouse.click(*middle)
    page.wait_for_function("() => Math.abs(document.querySelector(':target')?.getBoundingClientRect().top) < 50")
    assert re.match(r"Member 8 fail.*SP 16.13330, 7.1.1", page.inner_text(":target"), re.S)


def test_table_sorts_and_filters(opened):
    assessment = bridges.published()
    page = opened(assessment)
    page.click("#members th:has-text('Index')")
    indices = [assessment.member(name).reference_beta for name in shown_ids(page)]
    known = sorted((round(beta, 3) for beta in indices if beta is not None), reverse=True)
    assert [beta and round(beta, 3) for beta in indices] == known + [None] * (len(indices) - len(known))
    page.click("#members th:has-text('Member')")
    assert shown_ids(page) == [str(number) for number in range(1, 38)]

    page.select_option("#wanted", "fail")
    assert shown_ids(page) == [member.id for member in assessment.members if member.verdict == "fail"]
    page.fill("#find", "8")
    assert shown_ids(page) == ["8"]


def test_labels_do_not_collide(opened):
    page = opened(bridges.published())
    boxes = page.eval_on_selector_all(
        "#mosaic text[data-member]", "all => all.map(l => l.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) == 37
    for a, b in combinations(boxes, 2):
        assert a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]


def test_users_text_stays_text(opened):
    page = opened(bridges.hostile())
    page.check("#numbers")
    assert page.title() == page.inner_text("h1") == shown_ids(page)[0] == bridges.HOSTILE
    assert page.locator("img").count() == 0


def wordy():
    assessment = bridges.published()
    long = "Мостовой кран прокатного цеха " * 3
    header = replace(assessment.analysis.header, title=long, crane=long, owner=long)
    return replace(assessment, analysis=replace(assessment.analysis, header=header), reasons=assessment.reasons * 4)


@pytest.mark.parametrize(
    ("assessment", "language", "last_words", "next_heading"),
    [
        (bridges.crane, "en", "conclusion.", "1. The crane"),
        (bridges.crane, "ru", "неполно.", "1. Описание"),
        (bridges.published, "ru", "неполно.", "1. Описание"),
        (wordy, "ru", "неполно.", "1. Описание"),
    ],
)
def test_page_one_fits_one_sheet_and_nothing_passes_the_margin(opened, assessment, language, last_words, next_heading):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")
    page = opened(assessment(), language)
    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= A4_TEXT_WIDTH
    pdf = page.pdf(prefer_css_page_size=True, page_ranges="1-2")
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    first, second = text.split("\f")[:2]
    assert last_words in first
    assert second.startswith(next_heading)
