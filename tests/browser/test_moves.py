"""Typed values, playing, clicks that set a control, and a kernel that is busy or gone."""

import pytest
from playwright.sync_api import expect

from pages import KERNEL

pytestmark = pytest.mark.slow

CELLS = {
    "typed": "interact(d*2^23, d = logslider(1e-12, 1e-4));",
    "trace": "prectrace(1.0001 - 1);",
    "play": "interact(n^2, n = slider(1, 4));",
    "steps": "dkaplot(x^4 - x - 1);",
    "ahead": "interact(rootplot(x^2 - a), a = slider(1, 5));",
    "sweep": "sweepplot(k^2, k = [1, 2, 3, 5]);",
    "busy": "while true do 0;",
}


@pytest.fixture(scope="module")
def shown(lab):
    lab.open_new(CELLS.values())
    return lambda name: lab.cell(CELLS[name]).run()


def count_messages(page):
    page.evaluate(f"window.heard = 0; {KERNEL}.anyMessage.connect(() => window.heard++)")


def test_a_typed_value_is_used_and_a_wrong_one_is_explained(shown):
    cell = shown("typed")
    cell.type("d", "2^-23")
    expect(cell.reading("d")).to_have_value("1.1920928955078125e-7")
    expect(cell.view.locator("mjx-math")).to_have_text("1.0")
    cell.type("d", "5")
    expect(cell.error).to_contain_text("5 lies outside the slider")
    expect(cell.reading("d")).to_have_value("1.1920928955078125e-7")
    cell.drag("d", 0)
    expect(cell.reading("d")).to_have_value("1e-12")
    expect(cell.error).to_be_hidden()


def test_a_precision_between_the_positions_can_be_typed(shown):
    cell = shown("trace")
    for text, label in [("22", "22 digits"), ("decimal(10)", "decimal(10)")]:
        cell.type("precision", text)
        expect(cell.reading("precision")).to_have_value(label)
        expect(cell.view).to_contain_text(f"correct ({label})")
    cell.type("precision", "plenty")
    expect(cell.error).to_contain_text("plenty is no precision here")
    expect(cell.reading("precision")).to_have_value("decimal(10)")


def test_any_slider_plays_to_its_end_and_takes_the_arrow_keys(shown):
    cell = shown("play")
    cell.control("n").get_by_role("button", name="play").click()
    expect(cell.view.locator("mjx-math")).to_have_text("16")
    expect(cell.control("n").get_by_role("button", name="play")).to_be_visible()
    cell.control("n").get_by_role("slider").press("ArrowLeft")
    expect(cell.view.locator("mjx-math")).to_have_text("9")


def test_a_click_on_a_point_moves_its_control(shown):
    cell = shown("sweep")
    cell.page.mouse.click(*cell.dots()[1])
    expect(cell.reading("k")).to_have_value("2")
    expect(cell.picture).to_contain_text("k = 2, which gives 4")


def test_stepping_sends_nothing_to_the_kernel(lab, shown):
    cell = shown("steps")
    count_messages(lab.page)
    for step in (0, 3, 1):
        cell.type("step", str(step))
        assert f"step {step} of" in cell.says()
    assert lab.page.evaluate("heard") == 0


def test_the_steps_follow_a_switch_that_makes_the_run_longer(lab, shown):
    cell = shown("steps")
    last = cell.reading("step").input_value()
    for method in ("aberth", "dk"):
        shorter = cell.reading("step").input_value()
        cell.choose("method", method)
        lab.settle()
    cell.type("step", shorter)
    assert f"Kerner, step {shorter} of {last}" in cell.says()


def test_a_slider_in_hand_is_computed_ahead(lab, shown):
    cell = shown("ahead")
    cell.drag("a", 0)
    lab.settle()
    count_messages(lab.page)
    cell.drag("a", 0.75)
    assert cell.hover(cell.dots()[1]).startswith("2\n")
    assert lab.page.evaluate("heard") == 0


def test_a_busy_kernel_is_said_and_the_move_is_answered_later(lab, shown):
    cell = shown("play")
    lab.cell(CELLS["busy"]).element.locator(".jp-InputPrompt").click()
    lab.page.keyboard.press("Control+Enter")
    cell.control("n").get_by_role("slider").press("End")
    expect(cell.status).to_contain_text("Waiting for the kernel")
    lab.page.evaluate(f"{KERNEL}.interrupt()")
    expect(cell.view.locator("mjx-math")).to_have_text("16")
    expect(cell.status).to_be_hidden()


@pytest.mark.parametrize("end", ["restart", "shutdown"])
def test_a_dead_kernel_is_said_in_words_and_steps_and_zoom_still_work(lab, shown, end):
    cell = shown("steps")
    lab.page.evaluate(f"jupyterapp.shell.currentWidget.sessionContext.session.kernel.{end}()")
    expect(cell.status).to_contain_text("The kernel has stopped or restarted")
    expect(cell.control("method").get_by_role("button").first).to_be_disabled()
    cell.drag("step", 0)
    assert "step 0 of" in cell.says()
    before = cell.dots(".gal-handles")
    cell.wheel(before[0], 1)
    assert cell.dots(".gal-handles") != before
    cell.photograph("dead")
    if end == "restart":
        lab.settle()
