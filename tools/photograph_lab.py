"""Take the manual's two photographs of JupyterLab: `python tools/photograph_lab.py`.

It needs Chromium. refresh_pictures.py draws the other images.
"""

import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
IMAGES = ROOT / "docs" / "images"
sys.path.append(str(ROOT / "tests"))
from pages import Lab, chromium, lab_server  # noqa: E402


def photograph_tour(lab: Lab) -> None:
    lab.open("gal-notebooks/01-tour.ipynb")
    lab.cell("W := for").run()
    bending = lab.cell("interact(rootplot(W").run()
    for _ in range(72):  # one position at a time, for unbroken trails
        bending.control("d").get_by_role("slider").press("ArrowRight")
        bending.settle()
    bending.element.evaluate("cell => cell.scrollIntoView({block: 'end'})")
    lab.page.screenshot(path=IMAGES / "lab.png")


def photograph_trace(lab: Lab) -> None:
    lab.open_new(["f(x) := sqrt(x + 1) - sqrt(x)$\nprectrace(f(1e12));"])
    lab.cell("prectrace").run().element.screenshot(path=IMAGES / "prectrace.png")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as home,
        chromium() as browser,
        lab_server(Path(home)) as server,
    ):
        size = {"width": 1280, "height": 745}
        lab = Lab(browser.new_page(viewport=size, device_scale_factor=1.5), server)
        photograph_tour(lab)
        lab.page.set_viewport_size({"width": 1280, "height": 1100})
        photograph_trace(lab)


if __name__ == "__main__":
    main()
