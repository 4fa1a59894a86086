import numpy as np
import pytest

from gal.widgets.scene import Lines


@pytest.fixture
def graph(gal, marked):
    def draw(code):
        (panel,) = gal.value(code).scene().panels
        return panel, marked(panel, Lines)[0]

    return draw


def test_values_agree_with_numpy(graph):
    _, at = graph("plot(exp(-x)*sin(3x)/(x^2 + 1) + max(x, 1)*x^3 - abs(x + I), x = [-1, 2])")
    x = at.real
    assert np.allclose(
        at.imag, np.exp(-x) * np.sin(3 * x) / (x**2 + 1) + np.maximum(x, 1) * x**3 - abs(x + 1j)
    )


def test_an_expanded_power_shows_no_round_off(graph):
    _, at = graph("plot((x - 1)^60, x = [0.5, 1.5])")
    assert abs(at.imag - (at.real - 1) ** 60).max() < 1e-4 * 0.5**60


def test_a_range_and_values_beyond_doubles(graph):
    panel, at = graph("plot((x - 1)^3/10^400, x = [1 - 1/10^30, 1 + 1/10^30])")
    assert (panel.x.label, panel.y.label) == ("x − 1", "value  (×10⁻⁴⁹⁰)")
    assert np.allclose(at.imag, (1e30 * at.real) ** 3)


def test_a_pole_breaks_the_line_and_does_not_flatten_the_graph(graph):
    panel, at = graph("plot(tan(x), x = [-5, 5])")
    assert np.isnan(at).sum() == 4
    assert panel.y.high < 20


def test_a_narrow_peak_keeps_its_height(graph):
    assert graph("plot(1/(1 + 900x^2), x = [-1, 1])")[0].y.high > 1


def test_complex_values_leave_a_gap(graph):
    _, at = graph("plot(sqrt(x), x = [-1, 1])")
    assert (np.isnan(at.imag) == (at.real < 0)).all()


def test_a_hidden_zero_is_zero(graph):
    assert not graph("plot(sin(x)^2 + cos(x)^2 - 1, x = [0, 1])")[1].imag.any()


def test_the_variable_may_have_a_value(gal, graph):
    _, at = graph("x := 5$ plot(x^2, x = [0, 2])")
    assert (at[-1], gal("x")) == (2 + 4j, "5")
