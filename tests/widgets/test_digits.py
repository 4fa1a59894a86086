import numpy as np
import pytest

from gal.widgets.scene import Cells

SEQUENCE = "precplot(prs((x - 0.3)^8 + 0.01x, (x - 0.31)^7 - 0.02x^2))"


@pytest.mark.parametrize(("precision", "digits"), [("machine", 16), ("30 digits", 31)])
def test_each_subtraction_loses_its_digits(gal, marked, precision, digits):
    view = gal.value("precplot(for k := 1:8 collect (1 + 0.1^k) - 1)")
    (panel,) = view.scene(precision=precision).panels
    estimated = marked(panel, "estimated by effective floats").imag
    assert np.allclose(estimated, digits - np.arange(1, 9), atol=0.3)
    assert (
        marked(panel, "guaranteed by intervals").imag <= marked(panel, "really correct").imag
    ).all()


def test_a_list_of_polynomials_has_a_heat_map(gal, marked):
    curves, heat = gal.value(SEQUENCE).scene().panels
    assert heat.y.names[:3] == ("1", "x", "x²")
    assert np.allclose(
        np.nanmin(marked(heat, Cells), axis=0), marked(curves, "really correct").imag
    )


def test_an_interval_run_that_breaks_down_is_drawn(gal, marked):
    scene = gal.value(SEQUENCE).scene(precision="4 digits")
    first = int(marked(scene.panels[0], "intervals broke down")[0].real)
    assert f"broke down at element {first}" in scene.caption


def test_exact_input_gets_a_hint(gal):
    assert "coef2float" in gal.error("precplot(1/3)")
