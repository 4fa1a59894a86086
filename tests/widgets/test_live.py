"""Views with their widgets, asked for frames as the browser asks."""

import gc
import json
import weakref

import ipywidgets
import pytest

from gal.algebra import reporting
from gal.widgets import interact, slider
from gal.widgets.notebook.live import Live
from gal.widgets.plots import interact as interaction


def patched(old, patch):
    if not (isinstance(patch, dict) and "~" in patch):
        return patch
    new = old.copy()
    for key, inner in patch["~"].items():
        place = int(key) if isinstance(old, list) else key
        new[place] = patched(old[place], inner)
    return new


class Shown:
    def __init__(self, view):
        self.made, self.sent, self.chosen, self.base = [], [], {}, ""
        ipywidgets.Widget.on_widget_constructed(self.made.append)
        self.data, self.metadata = view._repr_mimebundle_()
        (self.widget,) = (widget for widget in self.made if isinstance(widget, Live))
        self.widget.send = lambda message: self.sent.append(json.dumps(message, allow_nan=False))
        self.frame = self.opening = json.loads(self.widget.opening)

    def control(self, name):
        return next(c for c in self.frame["controls"] if c["key"].split("/")[-1] == name)

    def reading(self, name):
        return self.control(name)["labels"][self.control(name)["index"]]

    def move(self, name, label, is_typed=False):
        key = self.control(name)["key"]
        self.chosen[key] = label
        request = {"id": str(len(self.sent)), "base": self.base, "wanted": [dict(self.chosen)]}
        self.widget._handle_custom_msg({**request, "typed": key if is_typed else None}, [])
        answer = json.loads(self.sent[-1])
        self.frame = patched(self.frame if answer["base"] else self.opening, answer["patches"][0])
        self.base = answer["id"]

    @property
    def messages(self):
        return "".join([self.frame["error"], *self.frame["notes"]])

    @property
    def text(self):
        return self.frame["parts"][-1]["text"]


@pytest.fixture
def show(gal):
    yield lambda code: Shown(gal.value(code) if isinstance(code, str) else code)
    ipywidgets.Widget.on_widget_constructed(None)
    ipywidgets.Widget.close_all()


@pytest.mark.slow
@pytest.mark.parametrize("code", ["rootplot(x^2 - 2)", "dkaplot(x^2 - 2)"])
def test_the_output_is_a_still_with_alt_text_and_names_no_widget_view(show, code):
    shown = show(code)
    assert set(shown.data) == {"image/png", "text/html", "text/plain"}
    assert f'alt="{shown.frame["parts"][0]["panels"][0]["title"]}' in shown.data["text/html"]
    assert ("Run the cell" in shown.data["text/html"]) == bool(shown.frame["controls"])


def test_a_still_holds_every_part_and_text_stays_text(show):
    page = show('interact(begin print("<b>"); dka(x^2 - a) end, a = [2, 3])').data["text/html"]
    assert page.index("&lt;b&gt;") < page.index("1.41421") < page.index("<img")
    assert "<b>" not in page + show('sweepplot(1, k = ["<b>"])').data["text/html"]


def test_a_front_end_with_no_shared_page_gets_the_widget_itself(show, monkeypatch):
    monkeypatch.setenv("VSCODE_PID", "1")
    shown = show("interact(a, a = [1, 2])")
    assert (
        shown.data["application/vnd.jupyter.widget-view+json"]["model_id"] == shown.widget.model_id
    )


def test_a_move_of_the_tour_is_small(show):
    bending = "interact(rootplot(W - d*x^19), d = logslider(1e-12, 1e-4))"
    shown = show(f"W := for k := 1:20 product (x - k)$ {bending}")
    for label in shown.control("d")["labels"][::16]:
        shown.move("d", label)
    assert 1000 < max(map(len, shown.sent)) < 6000


def test_a_step_does_not_send_the_paths_again(show):
    shown = show("dkaplot(for k := 1:12 product (x - k))")
    shown.move("step", "3")
    lines = [mark for mark in shown.frame["parts"][0]["panels"][0]["marks"] if mark.get("upto")]
    assert [mark["upto"] for mark in lines] == [3]
    assert len(shown.sent[-1]) < len(json.dumps(lines))


@pytest.mark.parametrize(
    ("control", "text", "value"),
    [
        ("logslider(1e-12, 1e-4)", "2^-23", "1.1920928955078125e-7"),
        ("logslider(1e-12, 1e-4)", "1.2×10⁻⁷", "1.2e-7"),
        ("slider(0, 1)", "0.125", "1/8"),
        ("slider(0.0, 7.0)", "2pi", "6.283185307179586"),
        ("slider(1, 0, 0.1)", "1/3", "0.3333333333333333"),
        ("point([1/3, I])", "[0.333333, 2 - 0.5i, -I]", "[1/3, 2.0 - 0.5*I, -I]"),
    ],
)
def test_a_typed_value_is_taken_as_it_is(show, control, text, value):
    shown = show(f"interact(a, a = {control})")
    shown.move("a", text, is_typed=True)
    assert (shown.messages, shown.text) == ("", value)
    shown.move("a", shown.reading("a"))
    assert shown.text == value


@pytest.mark.parametrize(
    ("text", "complaint"),
    [("11", "outside"), ("two", "not a number"), ("1/0", "zero"), ("2+", "not a number"),
     ("I", "real"), ("9^9^9", "digits"), ("1e999999999", "too large"), ("1 2", "not a number")],
)  # fmt: skip
def test_a_typed_mistake_is_explained(show, text, complaint):
    shown = show("interact(a, a = slider(0, 10))")
    shown.move("a", text, is_typed=True)
    assert complaint in shown.messages
    assert shown.frame["controls"] == []  # so the browser leaves them where they stood


def test_a_control_with_fixed_positions_takes_the_nearest(show):
    shown = show("sweepplot(k^2, k = [1, 2, 4, 8])")
    shown.move("k", "2^2 + 0.5", is_typed=True)
    assert shown.reading("k") == "4"


def test_formats_are_positions_of_a_precision_slider(show):
    shown = show("interact(a + 2048, a = [0.7, 0.1], precision = slider(20, 30))")
    assert shown.text == "2048.7"
    shown.move("precision", "float16")
    assert shown.text == "2048.0"
    shown.move("precision", "decimal(4)", is_typed=True)
    assert (shown.text, shown.reading("precision")) == ("2049.0", "decimal(4)")


def test_a_controls_decimals_are_read_at_the_precision_control(show):
    shown = show("interact(3*a - 3/10, a = slider(0.1, 0.2), precision = [5, 50])")
    shown.move("precision", "50")
    assert abs(float(shown.text)) < 1e-50


def test_moving_changes_no_variable(gal, show):
    gal("n := 1$ F := a*x$ bump(k) := begin n := n + k; n end;")
    shown = show("interact(bump(a) + F, a = slider(1, 5))")
    for label in "453":
        shown.move("a", label)
    assert shown.text == "3*x + 4"
    assert gal("[n, a, F]") == "[1, a, x*a]"


def test_an_error_is_shown_as_text_and_the_next_move_recovers(show):
    shown = show('interact(if 1/a < 9 then "<b>" else 0, a = slider(0, 3))')
    assert "division by zero" in shown.messages
    shown.move("a", "1")
    assert (shown.messages, shown.text) == ("", "<b>")


def test_an_interrupt_and_a_note_show_under_the_controls(show):
    def work(n):
        reporting.note(f"careful at {n}")
        if n == 2:
            raise KeyboardInterrupt
        return n

    shown = show(interact(work, n=slider(1, 3)))
    shown.move("n", "2")
    assert "interrupted" in shown.messages
    shown.move("n", "3")
    assert "careful at 3" in shown.messages
    assert "interrupted" not in shown.messages


def test_a_slow_move_shows_its_progress(show, monkeypatch):
    monkeypatch.setattr(reporting.ProgressClock, "is_due", lambda _: True)
    shown = show("interact(sweep(k*n, k = [1, 2]), n = [1, 2])")
    shown.move("n", "2")
    assert "sweep: 1 of 2 values" in shown.sent[0]
    assert (shown.messages, shown.text) == ("", "[2, 4]")


def test_a_view_remembers_its_precision(gal, show):
    shown = show("declare precision: 30; interact(sqrt(a), a = [1, 2])")
    gal("declare precision: 5;")
    shown.move("a", "2")
    assert shown.text.startswith("1.41421356237309504880168872")


def test_the_name_precision_sets_the_digits(show):
    shown = show("interact(1/3.0, precision = [5, 25])")
    shown.move("precision", "25")
    assert 25 <= shown.text.count("3") <= 27


def test_the_axes_hold_the_whole_slider_from_the_start(gal, monkeypatch):
    monkeypatch.setattr(interaction, "_SURVEY_SECONDS", 600)
    view = gal.value("interact(rootplot(x^2 + a), a = slider(1, 100))")
    (first, *others) = (view.scene(a=a).panels[0] for a in (1, 37, 100))
    assert first.y.high > 10
    assert all((panel.x, panel.y) == (first.x, first.y) for panel in others)


def test_the_step_slider_follows_the_method(show):
    shown = show("dkaplot(x^3 - 2, [nil], 1e-99)")
    before = shown.control("step")["labels"]
    shown.move("method", "aberth")
    assert int(shown.reading("step")) == len(shown.control("step")["labels"]) - 1 < len(before) - 1


def test_plots_off_leaves_out_the_compact_picture(show):
    code = "interact(dka(x^2 - a), a = [2, 3])"
    assert [part["kind"] for part in show(code).frame["parts"]] == ["value", "scene"]
    assert len(show(f"declare plots: off; {code}").frame["parts"]) == 1


def test_moves_make_no_widgets_and_closing_frees_the_view(show):
    shown = show("interact(if a > 1 then dkaplot(x^a - 2) else a, a = slider(1, 4))")
    count = len(shown.made)
    for label in "23413":
        shown.move("a", label)
    assert len(shown.made) == count
    shown.widget.close()
    assert [widget for widget in shown.made if widget.comm is not None] == []
    left = weakref.ref(shown.widget)
    shown.made.clear()
    del shown
    gc.collect()
    assert left() is None
