"""The lessons run, ship with stills, and say only what is true of their output."""

import re
from importlib.resources import files

import nbformat
import numpy as np
import pytest

from gal.kernel.display import companion_picture
from gal.widgets import View

LESSONS = sorted(
    file.name for file in files("gal.notebooks").iterdir() if file.name.endswith(".ipynb")
)


def read(name):
    return nbformat.reads((files("gal.notebooks") / name).read_text(encoding="utf-8"), 4)


def code_cells(name):
    return [cell for cell in read(name).cells if cell.cell_type == "code"]


@pytest.fixture
def lesson(gal):
    """Runs a lesson, and gives the values that it shows."""

    def run(number):
        gal("\n".join(cell.source for cell in code_cells(LESSONS[number - 1])))
        shown = list(gal.values)
        pictures = [v for v in shown if isinstance(v, View) or companion_picture(v, gal.session)]
        assert not gal.notes
        assert pictures
        return shown

    return run


def data(scene, panel, label):
    mark = next(mark for mark in scene.panels[panel].marks if mark.label == label)
    return mark.at if hasattr(mark, "at") else mark.paths[0]


def roots_in(scene, panel=0):
    return scene.panels[panel].marks[-2].at


def order(scene):
    return round(float(re.search(r"order ([\d.]*\d)", scene.description)[1]))


@pytest.mark.parametrize("name", LESSONS)
def test_shipped_form(name):
    outputs = [output for cell in code_cells(name) for output in cell.outputs]
    kinds = {kind for output in outputs for kind in output.get("data", [output.output_type])}
    assert {"text/plain"} < kinds <= {"text/plain", "text/latex", "image/png"}
    prose = "".join(cell.source for cell in read(name).cells)
    assert "?**" in prose
    assert "## Exercises" in prose
    assert set(re.findall(r"\]\((.*?\.ipynb)\)", prose)) <= set(LESSONS)


def test_tour(lesson):
    roots, bending, *_, divisor = lesson(1)
    heights = np.array([abs(float(z.imag)) for z in roots])
    assert ((heights > 0).sum(), round(heights.max(), 1)) == (10, 2.8)
    assert not roots_in(bending.scene()).imag.any()
    assert roots_in(bending.scene(d="0.0001")).imag.max() > 5
    assert divisor.degree() == 1


def test_cancellation(lesson):
    difference, _, integrals, chebyshev, floating, stable = lesson(2)
    assert round(np.log10(float(difference.value / difference.error))) == 16 - 10
    measures = ["really correct", "estimated by effective floats", "guaranteed by intervals"]
    for label in measures:
        digits = data(integrals.scene(), 0, label).imag
        assert (digits[0] - digits[15]) / 15 == pytest.approx(0.7, abs=0.1)
        assert not digits[21 - 1 :].any()
    correct, estimated, guaranteed = (data(chebyshev.scene(), 0, m).imag[-1] for m in measures)
    assert correct > 13 > 3 > estimated >= guaranteed == 0
    x = np.linspace(0, 1, 10_001)
    assert float(stable) == pytest.approx(np.trapezoid(x**30 / (x + 5), x), rel=1e-5)
    assert round(float(stable), 4) == 0.0054
    assert abs(floating - stable) > 100


def test_sensitive_roots(lesson):
    regions, _, circle, cluster = lesson(3)
    scene = regions.scene()
    widest = max(scene.panels[0].marks[0].outlines, key=len)
    assert widest.real.min() < 10 < 18 < widest.real.max()
    (around_one,) = regions.scene(zoom="1 root near 1").panels[1].marks[0].outlines
    assert 1e-12 < abs(around_one).max() < 1e-11
    assert np.allclose(abs(roots_in(circle.scene(m=5)) - 1), 0.004, rtol=0.01)
    assert np.allclose(abs(roots_in(circle.scene(m=12)) - 1), 0.1)
    assert np.allclose(np.sort(abs(roots_in(cluster.scene(), 1)))[:3] * 1e30, 1)


def test_dka(lesson):
    simple, triple, roots = lesson(4)
    assert (order(simple.scene()), order(simple.scene(method="aberth"))) == (2, 3)
    assert "ratio 0.67" in triple.scene().description
    assert data(triple.scene(), 1, "largest error")[-1].imag == pytest.approx(-16 / 3, abs=0.7)
    assert triple.scene().panels[1].y.low < -15
    assert data(triple.scene(digits="rising"), 1, "largest error")[-1].imag < -14
    assert roots[2:] == (1, 1, 1)


def test_factor_separation(gal, lesson):
    good, _, failing = lesson(5)
    assert order(good.scene()) == 2
    assert good.scene().panels[0].marks[0].paths[0][-1].real < 10
    assert gal.value("length(byproduct)") < 6
    assert sum(abs(z - 1) < 0.001 for z in gal.value("dka(P)")) == 3
    residuals = failing.scene().panels[0].marks[0].paths[0].imag
    assert np.allclose(np.diff(residuals[8:20]), -np.log10(4), atol=0.03)


def test_approximate_gcd(gal, lesson):
    none, one, three, view, cancelled = lesson(6)
    assert (none, one.degree(), three.degree()) == (1, 1, 3)
    norms = view.scene().panels[1].marks[-1].at.imag
    assert view.scene().panels[1].x.names == tuple("443210")
    assert norms[2] > -1 > -2 > norms[3] > -4 > -7 > norms[5]
    assert float(cancelled(1)) == pytest.approx(3 / 8, rel=1e-5)
    assert cancelled.denominator.degree() == 2


def test_approximate_factors(gal, lesson):
    exact, approximate, curves, merging, factors = lesson(7)
    degrees = [
        [f.degree() for f in answer if hasattr(f, "degree")] for answer in (exact, approximate)
    ]
    assert degrees == [[4], [2, 2]]
    assert curves.scene().panels[1].title == "2 factors"
    assert curves.scene(tolerance="0.00095").panels[1].title == "1 factor"
    scattered = data(merging.scene(), 1, "roots of P")
    assert np.sort(abs(scattered - 1))[:5] == pytest.approx([0.1] * 5, rel=0.15)
    assert np.sort(abs(scattered + 1))[:3] == pytest.approx([0.01] * 3, rel=0.15)
    found = sorted(float(-f(0)) for f in factors[-9:])
    assert found[:8] == pytest.approx([-1] * 3 + [1] * 5, abs=1e-5)


def test_exact_polynomials(gal, lesson):
    *_, division, _, total, _ = lesson(8)
    assert gal.session.text(division) == "{Q(x) = x^3 - x, R(x) = x}"
    assert total == sum(k * k for k in range(101)) == 338350
    assert gal("sweep(lcof(sub(powersum(m), S(x)), x)*(m + 1), m = [1, 5, 12])") == "[1, 1, 1]"
