"""A real JupyterLab, started by `gal lab` on loopback, in headless Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
OFFLINE = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip
QUIET_LAB = {
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
}
KERNEL = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    found = next(filter(None, map(shutil.which, BROWSERS)), None)
    if found is None:
        stop = pytest.fail if os.environ.get("GAL_REQUIRE_BROWSER") else pytest.skip
        stop("Chromium is not on PATH, so JupyterLab was not tried in a browser")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=found, args=OFFLINE)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The folder that Lab serves, and Lab's own record of its address and token."""
    home, folder = tmp_path_factory.mktemp("jupyter"), tmp_path_factory.mktemp("work")
    for plugin, settings in QUIET_LAB.items():
        file = home / "config/lab/user-settings" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings))
    private = {
        f"JUPYTER_{part.upper()}_DIR": str(home / part) for part in ("config", "data", "runtime")
    }
    command = [
        shutil.which("gal", path=Path(sys.executable).parent),
        *["lab", "--no-browser", "--port=0", "--LabApp.expose_app_in_browser=True"],
        "--LabApp.extension_manager=readonly",
        *["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
    ]
    with (home / "lab.log").open("w") as log:
        lab = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | private,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    try:
        yield folder, _announced(lab, home)
    finally:
        lab.terminate()
        lab.wait(60)


def _announced(lab, home):
    deadline = time.monotonic() + 120
    while lab.poll() is None and time.monotonic() < deadline:
        if "is running at" in (home / "lab.log").read_text():
            return json.loads(next((home / "runtime").glob("jpserver-*.json")).read_text())
        time.sleep(0.2)
    pytest.fail(f"gal lab did not start:\n{(home / 'lab.log').read_text()}")


class Cell:
    """A code cell, handled with the mouse and the keyboard."""

    def __init__(self, lab, element):
        self.lab, self.page, self.element = lab, lab.page, element
        self.picture = element.locator("img.gal-picture").first
        self.error = element.locator(".gal-error")
        self.output = element.locator(".jp-OutputArea").first

    def run(self):
        prompt = self.element.locator(".jp-InputPrompt")
        # The prompt cannot tell: a stored [1] becomes [1] again.
        self.page.evaluate(
            f"""() => {{
                window.answered = false;
                {KERNEL}.anyMessage.connect((_, {{msg}}) => {{
                    if (msg.header.msg_type === "execute_reply") window.answered = true;
                }});
            }}"""
        )
        prompt.click()
        self.page.keyboard.press("Control+Enter")
        self.page.wait_for_function("window.answered", timeout=60_000)
        expect(prompt).not_to_contain_text("*")
        self.lab.settle()
        return self

    def control(self, name):
        label = self.page.get_by_text(name, exact=True)
        return self.element.locator(".gal-control:visible").filter(has=label)

    def reading(self, name):
        return self.control(name).locator(".widget-readout")

    def drag(self, name, share):
        handle = self.control(name).locator(".noUi-handle")
        handle.hover()
        track = self.control(name).locator(".noUi-base").bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + share * track["width"], track["y"] + 2, steps=5)
        self.page.mouse.up()
        self.lab.settle()

    def choose(self, name, label):
        control = self.control(name)
        if control.locator("select").count():
            control.locator("select").select_option(label=label)
        else:
            control.get_by_role("button", name=label).first.click()
        self.lab.settle()

    def pixels(self):
        expect(self.picture).to_be_visible()
        return self.picture.evaluate(
            """async image => {
                const bytes = await (await fetch(image.src)).arrayBuffer();
                return new Uint32Array(await crypto.subtle.digest("SHA-256", bytes)).join();
            }"""
        )

    def says(self):
        """The picture's accessible description: its titles and caption."""
        return self.picture.get_attribute("title")

    def photograph(self, name):
        """Into the folder GAL_SCREENSHOTS, if that is set, in both themes."""
        if folder := os.environ.get("GAL_SCREENSHOTS"):
            for theme in ("Dark", "Light"):
                self.lab.set_theme(theme)
                self.element.screenshot(path=Path(folder, f"{name}-{theme.lower()}.png"))


class Lab:
    def __init__(self, page, folder, address):
        self.page, self.folder, self.address = page, folder, address

    def open(self, path):
        workspace = f"{self.address['url']}lab/workspaces/{secrets.token_hex(4)}"
        self.page.goto(f"{workspace}/tree/{path}?token={self.address['token']}")
        expect(self.page.locator(".jp-CodeCell").first).to_be_visible()
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)
        self.settle()

    def open_new(self, sources):
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        kernel = {"kernelspec": {"name": "gal", "display_name": "GAL"}}
        name = f"{secrets.token_hex(4)}.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        self.open(name)

    def cell(self, text):
        """The first code cell whose source holds `text`."""
        source = self.page.locator(".jp-InputArea", has_text=text)
        return Cell(self, self.page.locator(".jp-CodeCell").filter(has=source).first)

    def settle(self):
        """Wait until the kernel has answered everything, and stays idle."""
        self.page.wait_for_function(f"{KERNEL}?.connectionStatus === 'connected'", timeout=60_000)
        self.page.evaluate(
            f"""async () => {{
                let heard;
                const kernel = {KERNEL}, listen = () => heard = true;
                kernel.anyMessage.connect(listen);
                do {{
                    await kernel.requestIsComplete({{code: ""}});
                    await new Promise(wake => setTimeout(wake, 50));
                    heard = false;
                    await new Promise(wake => setTimeout(wake, 150));
                }} while (heard || kernel.status !== "idle");
                kernel.anyMessage.disconnect(listen);
            }}"""
        )

    def command(self, name, **arguments):
        self.page.evaluate(
            "([n, a]) => jupyterapp.commands.execute(n, a).then(() => 0)", [name, arguments]
        )

    def set_theme(self, theme):
        self.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        expect(self.page.locator("body")).to_have_attribute(
            "data-jp-theme-name", f"JupyterLab {theme}"
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)


@pytest.fixture(scope="module")
def lab(browser, server):
    density = 1.5 if os.environ.get("GAL_SCREENSHOTS") else 1
    context = browser.new_context(
        viewport={"width": 1280, "height": 1000}, device_scale_factor=density
    )
    yield Lab(context.new_page(), *server)
    context.close()
