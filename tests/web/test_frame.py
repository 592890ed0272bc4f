"""What the views share: keys, languages, the keyboard and narrow windows."""

import json
import os
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from app.members import examples
from tests.live import running_server

FULL_KEY, READ_KEY = "full-0123456789abcdef0123456789", "read-0123456789abcdef0123456789"
VIEWS = ["member", "building", "batch", "specimens", "calibration", "fit"]


@pytest.fixture(scope="module")
def keyed_url(browser, tmp_path_factory):
    database = f"sqlite:///{tmp_path_factory.mktemp('keyed')}/store.sqlite3"
    with running_server(database, RC_API_KEYS=FULL_KEY, RC_READ_KEYS=READ_KEY) as server:
        yield server.url


def enter_key(bench, reason, key):
    dialog = bench.page.get_by_role("dialog").filter(has_text=reason)
    expect(dialog.locator("input")).to_be_focused()
    bench.page.keyboard.insert_text(key)
    bench.page.keyboard.press("Enter")


def test_a_key_is_asked_for_when_the_service_needs_one(visit, keyed_url):
    bench = visit(keyed_url)
    expect(bench.page.get_by_role("dialog")).to_have_count(1)
    bench.press("Close")
    bench.press("Try again")
    enter_key(bench, "needs a key", "mistyped")
    enter_key(bench, "did not accept", READ_KEY)
    expect(bench.tile("Capacity")).to_be_visible()

    bench.go("Calibration")
    bench.choose("Dataset", "inner-spiral")
    bench.choose("Kind", "hysteresis_regression")
    bench.press("Run the calibration")
    enter_key(bench, "may only read", FULL_KEY)
    bench.expect_figure("Specimens used", "11")
    assert FULL_KEY not in bench.curl("Calibration") + "".join(bench.requests)
    assert FULL_KEY not in bench.page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("sh")), reason="needs curl and sh")
def test_a_copied_command_runs_in_a_shell(visit, keyed_url):
    name = 'it\'s "柱" $HOME `x` \\'
    bench = visit(keyed_url, permissions=["clipboard-read", "clipboard-write"])
    enter_key(bench, "needs a key", READ_KEY)
    bench.field("Name").fill(name)
    bench.expect_picture("Scale drawing of the member", "$HOME")
    bench.press("Assessment as curl")
    bench.press("Copy")
    expect(bench.page.get_by_text("Copied.")).to_be_visible()
    command = bench.page.evaluate("navigator.clipboard.readText()")
    environment = os.environ | {"RC_API_KEY": READ_KEY, "no_proxy": "*"}
    ran = subprocess.run(["sh", "-c", command], env=environment, capture_output=True, check=True)
    assert json.loads(ran.stdout)["id"] == name


def test_japanese_keeps_the_input_and_is_remembered(bench):
    page = bench.page
    bench.field("Concrete strength").fill("42")
    bench.press("日本語")
    expect(page.locator("html")).to_have_attribute("lang", "ja")
    expect(bench.field("コンクリート圧縮強度")).to_have_value("42")
    bench.expect_capacity(examples.CIRCULAR | {"fc_mpa": 42})
    expect(page.locator("footer")).to_contain_text("技術者")
    page.reload()
    expect(bench.tile("終局耐力")).to_be_visible()
    bench.field("直径").fill("0.4")
    expect(page.locator(".field-error [lang=ja]")).to_contain_text("m 単位なら 400")


def test_the_keyboard_is_enough(bench):
    page, keyboard = bench.page, bench.page.keyboard
    keyboard.press("Tab")
    keyboard.press("Enter")
    expect(page.get_by_role("region", name="Results")).to_be_focused()

    # These redraw the form, which must not lose the focus.
    kind = page.get_by_role("combobox", name="Member type")
    kind.focus()
    keyboard.press("ArrowDown")
    bench.expect_capacity(examples.RECTANGULAR)
    expect(kind).to_be_focused()
    page.get_by_role("checkbox", name="Inner spiral").focus()
    keyboard.press("Space")
    for value in ("6", "10", "283", "", "300"):
        keyboard.press("Tab")
        keyboard.type(value)
    expect(page.locator(".verdict")).to_contain_text("counts an inner spiral")
    expect(page.get_by_role("status")).to_contain_text(re.compile(r"Capacity \d+\.\d kN"))


@pytest.mark.parametrize("locale", ["en-GB", "ja-JP"])
def test_every_view_fits_a_narrow_window_and_names_its_controls(visit, server_url, locale):
    page = visit(server_url, locale=locale, viewport={"width": 340, "height": 700}).page
    expect(page.locator(".chart")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", locale[:2])
    for view in VIEWS:
        page.click(f"nav [href='#{view}']")
        expect(page.locator(f"nav [href='#{view}']")).to_have_attribute("aria-current", "page")
        expect(page.locator("h1")).to_have_count(1)
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, view
        unnamed = r"- (?:textbox|combobox|checkbox|button|link|img)(?! \").*"
        assert re.findall(unnamed, page.locator("main").aria_snapshot()) == [], view


def test_the_api_reference_renders(visit, server_url):
    page = visit(server_url, "/docs").page
    expect(page.locator("[data-path='/v1/columns/assess']")).to_be_visible()
