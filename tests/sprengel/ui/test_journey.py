"""From a passport to a signed report in headless Chromium, against the real command on a free port of loopback."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import docx
import pytest

OWNER = "<img src=x onerror=alert(1)> & Co"


@pytest.fixture
def page(tmp_path):
    """Fails the test on any script error, any request elsewhere, and any file that the program leaves behind."""
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("chromium is not on PATH")
    command = [sys.executable, "-m", "sprengel", "ui", "--port", "0", "--no-browser", "--lang", "ru"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])}
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=tmp_path, env=environment) as server:
        try:
            with playwright.sync_playwright() as driver:
                page, faults = driver.chromium.launch(executable_path=chromium, args=quiet).new_page(), []
                address = server.stdout.readline().strip()
                page.set_default_timeout(120_000)
                page.on("pageerror", faults.append)
                page.on("dialog", faults.append)
                page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
                page.goto(address)
                yield page
        finally:
            server.terminate()
    assert faults == []
    assert list(tmp_path.iterdir()) == []


def downloaded(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return download.value.path()


def test_from_a_passport_to_a_report(page):
    page.click("[data-kind=underslung]")
    page.get_by_label("Владелец").fill(OWNER)
    page.get_by_label("Пролёт", exact=True).fill("-1")
    page.wait_for_selector(".field:has([aria-invalid=true]) >> text=больше 0")
    page.get_by_label("Пролёт", exact=True).fill("")
    page.get_by_label("Пролёт", exact=True).press_sequentially("5250")
    page.get_by_label("Грузоподъёмность", exact=True).fill("2,5")
    page.wait_for_selector("#drawings svg >> text=5250")

    page.locator("#drawings path[data-member='3']").first.click()
    page.get_by_label("Потеря толщины от коррозии").fill("0,3")
    page.reload()
    page.wait_for_selector(".surveyed >> text=Элемент 3")
    assert page.get_by_label("Потеря толщины от коррозии").input_value() == "0,3"

    page.click("#assess")
    page.click("#cancel")
    page.wait_for_selector("text=Расчёт прерван")
    page.click("#run")
    page.wait_for_selector("#verdict[data-verdict=pass] #samples-left")
    page.click("[data-layer=stress]")
    page.wait_for_selector("#mosaic >> text=Нормальн")
    page.locator("#mosaic text[data-member='2']").click()
    page.wait_for_selector("#checks >> text=Элемент 2")

    report = docx.Document(str(downloaded(page, "[data-file='report.docx']")))
    words = "".join(report.element.itertext())
    assert OWNER in words
    assert "пригодна к дальнейшей эксплуатации" in words
    model = tomllib.loads(downloaded(page, "[data-file='model.toml']").read_text(encoding="utf-8"))
    assert (model["bridge"]["span"], model["crane"]["rated_load"]) == ("5250 mm", "2.5 t")
    assert model["defects"] == [{"member": 3, "corrosion": "0.3 mm"}]

    page.click("[data-language=en]")
    page.wait_for_selector("#verdict >> text=may keep working")
    page.click("[data-step=text]")
    page.fill("#text", page.input_value("#text").replace("2.5 t", "25 t"))
    page.click("[data-step=results]")
    page.wait_for_selector("text=The model has changed")
    assert page.locator("#verdict").count() == 0
    page.click("#undo")
    page.wait_for_selector("#verdict[data-verdict=pass]")

    page.click("[data-step=passport]")
    page.locator("[data-card='bridge:'] details").evaluate("folded => folded.open = true")
    page.fill("""[data-place='["bridge","panels"]']""", "12")
    page.wait_for_selector("#notice >> text=numbered anew")
