"""`prectrace`: who is blamed, for how much, why, and what cures it."""

import math
import re
from fractions import Fraction
from html import unescape

import pytest

from gal.widgets.view import Knobs

ROOT = "root(a, b, c) := (-b + sqrt(b^2 - 4*a*c))/(2*a)$"
INTEGRALS = "J(n) := begin local t; t := log(1.2); for k := 1:n do t := 1/k - 5*t; t end$"
AREA = "area() := begin local t, n; t := 0.0; n := 0.0; while t < 1 do begin t := t + 0.1; n := n + 1 end; n end$"  # noqa: E501
RUMP = "f(a, b) := 333.75b^6 + a^2*(11a^2*b^2 - b^6 - 121b^4 - 2) + 5.5b^8 + a/(2b)$"
LENGTH = "declare precision: float32; size(a, b) := sqrt(a^2 + b^2)$"

# The definitions, the call, the culprit, its cause, and the cure.
LOSSES = [
    ("f(x) := sqrt(x + 1) - sqrt(x)$", "3*f(1e20)", "sqrt(x + 1) - sqrt(x)", "Cancellation",
     "1/(sqrt(x + 1) + sqrt(x))"),
    ("f(x) := (1 - cos(x))/x^2$", "f(1e-5)", "1 - cos(x)", "Cancellation", "2*sin(x/2)^2"),
    ("f(x) := log(1 - x)/x$", "f(1e-10)", "log(1 - x)", "ill-conditioned function", "log1p(-x)"),
    ("f(x) := (1 - exp(-x))/x$", "f(1e-9)", "1 - exp(-x)", "Cancellation", "-expm1(-x)"),
    ("f(x) := log(x + 1) - log(x)$", "f(1e9)", "log(x + 1) - log(x)", "Cancellation", "log1p(1/x)"),
    ("f(x) := 1/x - (1/(x + 1))$", "f(1e9)", "1/x - (1/(x + 1))", "Cancellation", "1/(x^2 + x)"),
    ("f(a, c) := a*(a + 2) - c$", "f(2.0^30 + 1, 2.0^60 + 2^32)", "a*(a + 2) - c", "Cancellation",
     "fma(a, a + 2, -c)"),
    (ROOT, "root(1.0, 1e8, 1.0)", "-b + sqrt(b^2 - 4*a*c)", "Cancellation", "-4*a*c/("),
    (LENGTH, "size(3e30, 4e30)", "a^2", "Overflow", "hypot(a, b)"),
    (LENGTH, "size(3e-22, 4e-22)", "a^2", "Underflow", "hypot(a, b)"),
    ("f(x) := (x - sin(x))/x^3$", "f(1e-4)", "x - sin(x)", "a series, for small x", "-1/120*x^5 +"),
    ("f(t) := tan(t) - sin(t)$", "f(1e-6)", "tan(t) - sin(t)", "Cancellation", "1/8*t^5 + 1/2*t^3"),
    ("f(x) := exp(x) - 1 - x$", "f(1e-5)", "exp(x) - 1 - x", "Cancellation", "1/120*x^5 + 1/24"),
    ("f(x) := cosh(x) - 1$", "f(1e-6)", "cosh(x) - 1", "Cancellation", "2*sinh(x/2)^2"),
    ("f(x) := 1 - cos(x)^2$", "f(1e-6)", "1 - cos(x)^2", "Cancellation", "sin(x)^2"),
    ("f(x, h) := sin(x + h) - sin(x)$", "f(1.0, 1e-9)", "sin(x + h) - sin(x)", "Cancel", "2*cos("),
    ("f(x, h) := cos(x) - cos(x + h)$", "f(1.0, 1e-9)", "cos(x) - cos(x + h)", "Cancel", "-2*sin("),
    ("f(x) := atan(x + 1) - atan(x)$", "f(1e7)", "atan(x + 1) - atan(x)", "Cancel", "atan2(1,"),
    ("f(n) := (1 + 1/n)^n$", "f(1e12)", "(1 + 1/n)^n", "1 + 1/n absorbed the last digits",
     "exp(n*log1p(1/n))"),
    ("", "1e16 + 1 - 1e16", "1e16 + 1 - 1e16", "1e16 + 1 absorbed all of its small term", None),
    ("declare precision: float16;", "for k := 1:3000 sum 1.0", "for k := 1:3000 sum 1.0",
     "lost whole", None),
    (INTEGRALS, "J(18)", "1/k - 5*t", "Cancellation (run 18 of 18)", None),
    (AREA, "area()", "t < 1", "A wrong turn", None),
    ("declare precision: float16;", "for k := 1:3000 sum 1.0/k", "for k := 1:3000 sum 1.0/k",
     "Absorption", None),
    ("declare precision: decimal(4); declare rounding: chop;", "for k := 1:300 sum 1.0/k^2",
     "for k := 1:300 sum 1.0/k^2", "Absorption", None),
    ("", "for k := 1:3000 sum 0.1*(k/7.0)/k*7", "for k := 1:3000 sum 0.1*(k/7.0)/k*7",
     "Absorption", None),
    ("declare precision: decimal(3);", "4.71^3", "4.71^3", "more digits than decimal(3)", None),
    ("", "floor((0.7 + 0.1)*10)*1.5", "floor((0.7 + 0.1)*10)", "A jump", None),
    ("", "(x + 0.1 + 0.2)*x - 0.30001*x", "(x + 0.1 + 0.2)*x - 0.30001*x",
     "Cancellation (the coefficient of x)", None),
]  # fmt: skip


@pytest.mark.parametrize(("setup", "call", "culprit", "cause", "cure"), LOSSES)
def test_the_culprit_its_cause_and_its_cure(gal, setup, call, culprit, cause, cure):
    report = gal(f"{setup} prectrace({call})")
    assert gal.value("byproduct[1][1]") == culprit
    assert cause in report
    if cure:
        assert f"write {cure}" in report


def test_the_loss_is_that_of_exact_arithmetic(gal):
    gal("prectrace((1.0000001 - 1)*3)")
    left = -math.log10(abs(Fraction(1.0000001 - 1) * 10**7 - 1))
    assert gal.value("byproduct[1][2]") == pytest.approx(53 * math.log10(2) - left, abs=0.006)


def test_the_losses_along_a_recurrence_add_up_to_the_whole(gal):
    gal(f"{INTEGRALS} prectrace(J(15))")
    lost = gal.value("for row in byproduct sum row[2]")
    assert lost + gal.value("correctdigits(J(15))") == pytest.approx(15.95, abs=0.6)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("prectrace(1.00000001 - 1)", "no formula can do much better"),
        ("a := 3.1415926$ prectrace(sin(a))", "no formula can do much better"),
        ("f(x) := (1 + x) - 1$ prectrace(f(1e-9))", "the problem is not to blame"),
        ("F := (x - 2)^9$ prectrace(F(2.01))", "the formula is unstable too"),
        ("declare precision: float32; prectrace(exp(-100.0))", "outside the range of float32"),
        ("prectrace(dka(wilkinson(20)*1.0))", "that dka is given is ill-conditioned"),
        (f"{RUMP} prectrace(f(77617.0, 33096.0))", "happen to be stored well"),
        (f"{RUMP} a := 77617.0$ b := 33096.0$ prectrace(f(a, b))", "happen to be stored well"),
        ("prectrace((1.0 + 1e-9) - 1.0)", "the problem is not to blame"),
        ("prectrace(sqrt(2.0)*pi)", "stable here"),
        ("declare precision: decimal(3); prectrace(4.71^3)", "stable here"),
        ("prectrace(1 + ((1 + 1e-12) - 1))", "do not reach the result"),
    ],
)
def test_the_problem_or_the_formula(gal, text, verdict):
    assert verdict in gal(text)


def test_a_cure_that_does_not_help_is_not_offered(gal):
    assert "cure" not in gal("f(x) := exp(x) - 1$ prectrace(f(1.0000001 - 1))")


def test_a_breakdown_is_traced_but_a_mistake_is_an_error(gal):
    assert "division by zero" in gal("prectrace(1/((1 + 1e-20) - 1))")
    assert gal.value("byproduct[1][1]") == "(1 + 1e-20) - 1"
    assert "division by zero" in gal.error("prectrace(1/(0.5 - 0.5))")
    assert "no such item" in gal.error("prectrace([0.5][2])")
    assert "inexact" in gal.error("prectrace(1/3 + 2)")


def html_at(view, **positions):
    ((data, _),) = view.parts(Knobs(positions))
    return data["text/html"]


def test_the_precision_control_reads_stored_floats_anew(gal):
    view = gal.value(f"{ROOT} b := 62.10$ prectrace(root(1, b, 1))")
    page = unescape(re.sub("<[^>]*>", "", html_at(view, precision="decimal(4)")))
    assert "0.6 of 4.0 digits" in page and "computed-0.02true" in page
    assert "of 31.0 digits" in html_at(view, precision="30 digits")


def test_the_source_stays_text(gal):
    page = html_at(gal.value('f(x) := begin "<img src=x>"; (1 + x) - 1 end$ prectrace(f(1e-9))'))
    assert "<img" not in page and "&lt;img src=x&gt;" in page
    assert page.count("<span") == page.count("</span>")


def test_the_true_value_shows_only_right_digits(gal):
    assert "true      0.666666666666666667\n" in gal("prectrace(2/3.0)")


def test_a_loss_that_no_operation_has_on_balance_is_still_shown(gal):
    report = gal("f(x) := begin for k := 1:70 do x := 4x*(1 - x); x end$ prectrace(f(0.1))")
    assert "Cancellation (run" in report and "lose the most: 1 - x" in report


def test_nothing_cancels_in_an_overflow(gal):
    assert "cancelled" not in gal("declare precision: float32; prectrace((3e38 + 3e38)/2)")


def test_a_real_loss_in_separate_runs_is_summed(gal):
    gal("prectrace(1.000001 - 1)")
    once = float(gal.value("byproduct[1][2]"))
    gal("prectrace(for k := 1:10 collect 1.000001 - 1)")
    assert gal.value("byproduct[1][2]") == pytest.approx(10 * once, abs=0.06)


def test_a_correctly_rounded_digit_is_not_marked_wrong(gal):
    assert "?" not in gal("declare precision: decimal(3); prectrace(4.71^3)")


@pytest.mark.parametrize("precision", ["decimal(5)", "float16", "bfloat16", "float32", "4"])
def test_a_stored_result_is_not_silently_taken_for_true(gal, precision):
    gal(f"declare precision: {precision}; p := 5.0/7$ q := 0.7$")
    assert "the stored value of p counts as true" in gal("prectrace(p - 0.5)").lower()
    assert "stored value" not in gal("prectrace(q - 0.5)")


def test_the_close_up_passes_over_a_loss_that_does_not_reach_the_result(gal):
    report = gal("f(a, b) := 1e-20*((1 + a) - 1) + (exp(b) - 1)$ prectrace(f(1e-12, 1e-6))")
    assert gal.value("byproduct[1][1]") == "(1 + a) - 1"
    assert "so the close-up shows exp(b) - 1" in report and "write expm1(b)" in report
    assert "hardly reaches" not in gal("prectrace(f(1e-12, 1e-6) + (1 + 1e-14 - 1)*1e8)")


@pytest.mark.parametrize("g", ["efloat(9.81, 0.02)", "interval(9.8, 9.82)"])
def test_a_count_of_round_off_does_not_pass_for_the_accuracy_of_a_measurement(gal, g):
    for text in (f"g := {g}$ correctdigits(2g)", f"correctdigits(2*{g})"):
        gal(text)
        assert any("not the uncertainty of" in note for note in gal.notes)
    gal("g := efloat(9.81)$ correctdigits(2g)")
    assert not gal.notes


@pytest.mark.parametrize(
    ("typed", "label"),
    [("Decimal (10)", "decimal(10)"), ("FLOAT32", "float32"), ("31", "31 digits")],
)
def test_a_precision_can_be_typed(gal, typed, label):
    assert f"correct ({label})" in html_at(gal.value("prectrace(1.0001 - 1)"), precision=typed)


def test_the_label_of_a_typed_precision_reads_back(gal):
    trace = gal.value("declare precision: 600; prectrace(1.0001 - 1)")
    for text in ("1001", "1,001 digits"):
        assert "correct (1,001 digits)" in html_at(trace, precision=text)
