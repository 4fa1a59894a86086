"""The tour as a new user meets it: copied by `gal lab`, run, and dragged."""

import os
from pathlib import Path

from playwright.sync_api import expect


def test_the_tour(lab):
    lab.open("gal-notebooks/01-tour.ipynb")
    bending = lab.cell("interact(rootplot")
    expect(bending.output.locator("img")).to_be_visible()  # the shipped still
    lab.cell("W := for").run()
    roots = lab.cell("dka(W").run()
    expect(roots.output.locator("mjx-container")).to_contain_text("20.84690810148225691492")
    expect(roots.output.get_by_alt_text("20 roots in the complex plane")).to_be_visible()
    roots.photograph("table")
    straight = bending.run().pixels()
    bending.drag("d", 1)
    expect(bending.reading("d")).to_have_text("0.0001")
    assert bending.pixels() != straight
    bending.drag("d", 0)
    assert bending.pixels() == straight
    if folder := os.environ.get("GAL_SCREENSHOTS"):
        bending.drag("d", 0.75)
        bending.photograph("tour")
        lab.page.set_viewport_size({"width": 1280, "height": 745})
        bending.element.evaluate("cell => cell.scrollIntoView({block: 'end'})")
        lab.settle()
        lab.page.screenshot(path=Path(folder, "lab.png"))


def test_labels_stay_text(lab):
    label = "<img src=x onerror=alert(1)>"
    lab.open_new([f'interact(a, a = ["b", "{label}"]);'])
    cell = lab.cell("interact").run()
    cell.choose("a", label)
    expect(cell.output.locator("pre")).to_have_text(label)
    expect(cell.output.locator("img")).to_have_count(0)
