import numpy as np
import pytest


def test_the_name_is_replaced_in_stored_values_and_nothing_changes(gal):
    gal("F := x^2 + c$ n := 0$ f(k) := begin n := n + 1; k*n end;")
    assert gal("sweep(f(F), c = [1, 2]); [n, c];") == "[x^2 + 1, x^2 + 2]\n[0, c]"


def test_sweeps_nest(gal):
    assert gal("sweep(sweep(a*b, b = [1, 2]), a = [1, 10])") == "[[1, 2], [10, 20]]"


def test_progress_is_reported(gal):
    reports = []
    gal.progress = reports.append
    gal("sweep(k, k = slider(1, 3))")
    assert reports[-1] == "sweep: 3 of 3 values"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("sweep(1/k, k = [1, 0])", "at k = 0: division by zero"),
        ("sweep(k)", "one name = list"),
        ("sweep(k, k = 1)", "a list or a slider"),
        ("sweepplot(k, k = [])", "empty"),
        ("sweepplot(k > 1, k = [1])", "use sweep"),
    ],
)
def test_bad_input(gal, code, words):
    assert words in gal.error(code)


def test_a_root_locus(gal):
    (panel,) = gal.value("sweepplot(s^2 + k, k = [-4, 1, 9])").scene().panels
    assert np.allclose(panel.marks[0].at, [-2, 2, -1j, 1j, -3j, 3j])
    assert list(panel.marks[0].shades) == [-4, -4, 1, 1, 9, 9]


def test_digits_against_a_parameter(gal):
    code = "sweepplot(precdigits(efloat(1.0) + d - 1), d = logslider(1e-12, 1e-2))"
    (panel,) = gal.value(code).scene().panels
    at = panel.marks[1].at
    assert (panel.x.scale, panel.y.scale) == ("log", "linear")
    assert np.allclose(at.imag, 16 + at.real, atol=0.2)
