"""`stabilize` and `correctdigits`: silence means proved."""

import math
import os
from fractions import Fraction

import mpmath
import pytest

from gal.algebra import to_fraction, to_mpmath
from random_programs import tally

RUMP = "333.75*b^6 + a^2*(11*a^2*b^2 - b^6 - 121*b^4 - 2) + 5.5*b^8 + a/(2*b)"
DEFINITIONS = """
    u(n) := begin local a, b, c; a := 2.0; b := -4.0;
        for k := 2:n do begin c := 111 - 1130/b + 3000/(a*b); a := b; b := c end; b end$
    area(h) := begin local s, t; s := 0; t := 0;
        while t < 1 do begin s := s + h*t; t := t + h end; s end$
    newton(z, n) := begin for k := 1:n do z := (z + 2/z)/2; z end$
    logistic(v, n) := begin for k := 1:n do v := 3.9*v*(1 - v); v end$
    lowered() := begin declare precision: 3; 1.0/3 end$
"""
ROOT_2 = Fraction("1.41421356237309504880168872420969807857")


def muller(n):
    return Fraction(4 * 5 ** (n + 1) - 3 * 6 ** (n + 1), 4 * 5**n - 3 * 6**n)


PROVED = {
    "u(80)": muller(80),
    "u(900)": muller(900),
    "(1 - cos(1/10^30))^2*10^120": Fraction(1, 4),
    "(1 - cos(0.1^5000))*10^10000": Fraction(1, 2),
    "1 - cos(0.1^5000)": Fraction(1, 2 * 10**10000),
    "area(0.1)": Fraction(45, 100),
    "for t := 0 step 0.1 until 0.3 sum t": Fraction(6, 10),
    "newton(1.0, 60)": ROOT_2,
    "newton(1, 60)": ROOT_2,
    "1/((1 + 1e-200) - 1)": 10**200,
    "max(0, (1 + 1e-100) - 1)*1e100": 1,
    "floor(0.7 + 0.1 + 0.2)": 1,
    "floor(exp(-1e-80))": 0,
    "[5, 7][floor(cos(1e-70)) + 1]": 5,
    "im(sqrt(-1 + ((1 - 1e-100) - 1)*I))": -1,
    "0.1*3 - 0.3": 0,
    "lowered()": Fraction(1, 3),
    "stabilize(1.0/3, 2)": Fraction(1, 3),
    "sweep(1.0/3 + b, b = [0.1])[1]": Fraction(13, 30),
    "sweep(1.0/3, precision = [2])[1]": Fraction(1, 3),
    "coef2float(1/3)*3 - 1 + 1e-70": Fraction(1, 10**70),
    "coeff((x + 0.7 + 1e-90)^2 - (x + 0.7)^2, x, 1)": Fraction(2, 10**90),
    "rem(x^2 - 0.01 + 1e-80, x - 0.1)": Fraction(1, 10**80),
    "rem(x^2 - 2 + 1e-80, x - sqrt(2))": Fraction(1, 10**80),
    "resultant(x^2 - 2, x - sqrt(2) - 1e-80, x)": 2 * ROOT_2 / 10**80,
    "dka((x - 1)^2 - 1e-100)[2] - 1": Fraction(1, 10**50),
    "dka((x - 0.1)^3)[2]": Fraction(1, 10),
    "dka((x - sqrt(2))^2 - 1e-100)[2] - sqrt(2)": Fraction(1, 10**50),
    "sub(x = 1.1, partfrac(1/(x^2 - 0.2x + 0.01))[1])": 1,
    "sturm((x - 0.1)^2)": 1,
}


@pytest.mark.parametrize(("text", "truth"), PROVED.items())
def test_proved_in_silence(gal, text, truth):
    found = to_fraction(gal.value(f"{DEFINITIONS} stabilize({text}, 25)"))
    assert abs(found - truth) <= abs(Fraction(truth)) / 10**25
    assert gal.notes == []


@pytest.mark.parametrize("digits", [1, 5, 30, 200])
def test_rumps_example(gal, digits):
    found = gal.value(f"a := 77617$ b := 33096$ stabilize({RUMP}, {digits})")
    assert abs(to_fraction(found) / Fraction(-54767, 66192) - 1) < Fraction(1, 10**digits)


def test_chaos(gal):
    found = gal.value(f"{DEFINITIONS} stabilize(logistic(0.1, 500), 25)")
    with mpmath.workdps(400):
        v = mpmath.mpf("0.1")
        for _ in range(500):
            v = mpmath.mpf("3.9") * v * (1 - v)
        assert abs(to_mpmath(found) / v - 1) < 1e-25


def test_exact_numbers_stay_exact_and_decimals_stay_floats(gal):
    assert gal("stabilize([1/3, 0.5 + 0.5, x^2 + 0.25, 1 + 1e-200 > 1], 10)") == (
        "[1/3, 1.0, x^2 + 0.25, true]"
    )
    assert gal.value("stabilize(exp(I*pi), 10)") == -1
    assert gal.notes == []


@pytest.mark.parametrize(
    ("text", "shown", "doubt"),
    [
        ("sin(pi)*x + 0.5", "0.5", "zero to within"),
        ("if sqrt(2)^2 = 2 then 1 else 0", "1", "taken as equal"),
        ("length(for t := 0 step pi/3 until pi collect t)", "4", "taken as equal"),
        ("gcd(x^2 - 0.01, x - 0.1)", "x - 0.1", "gcd has a tolerance inside"),
        ("floatp(0.1) or true", "true", "how numbers are stored"),
    ],
)
def test_what_is_not_proved_says_why(gal, text, shown, doubt):
    assert gal(f"stabilize({text}, 10)") == shown
    (note,) = gal.notes
    assert note.startswith("this is not proved") and doubt in note


def test_functions_that_merge_in_the_rounding_are_not_dropped_in_silence(gal):
    gal("stabilize(exp((1.0 + 1e-40)*x) - exp(1.0*x), 10)")
    assert "taken as equal" in gal.notes[0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("floor(sqrt(2)^2)", "jump"),
        ("1/sin(pi)", "even at"),
        ("sin(pi)*exp(100000)", "too few proved digits"),
        ("1/(0.1*3 - 0.3)", "division by zero"),
        ("[1.5][2]", "no such item"),
        ("errorpart(sqrt(2))", "still changes"),
    ],
)
def test_no_true_value_is_an_error(gal, text, reason):
    assert reason in gal.error(f"stabilize({text}, 10)")


def test_an_inexact_input_limits_the_digits_and_is_named(gal):
    gal(f"{DEFINITIONS} rough := 0.1$ fine := 0.3$")
    assert "of rough is inexact" in gal.error("stabilize(rough^2 + 1e-40*fine, 30)")
    assert "of rough is inexact" in gal.error("stabilize(area(rough), 5)")
    assert "efloat(9.81, 0.001) is inexact" in gal.error("stabilize(efloat(9.81, 0.001)*2, 15)")
    assert "interval(1, 2) is inexact" in gal.error("stabilize(interval(1, 2), 3)")
    assert gal("stabilize(rough^2, 10); stabilize(efloat(9.81, 0.02)*2, 2)") == "0.01\n19.62"
    assert gal.notes == []


def test_an_input_whose_intervals_are_too_gloomy_is_sampled(gal):
    gal(f"{DEFINITIONS} start := 0.1$ stabilize(logistic(start, 30), 6)")
    assert "sampled, not bounded" in gal.notes[0]


@pytest.mark.parametrize(
    ("text", "computed", "truth"),
    [
        ("1.00000001 - 1", 1.00000001 - 1, Fraction(1, 10**8)),
        ("h*3 - 0.29", 0.1 * 3 - 0.29, Fraction(1, 100)),
        ("[0.5, x*(1.00001 - 1)]", 1.00001 - 1, Fraction(1, 10**5)),
    ],
)
def test_correct_digits_against_exact_arithmetic(gal, text, computed, truth):
    expected = -math.log10(abs(Fraction(computed) / truth - 1))
    assert gal.value(f"h := 0.1$ correctdigits({text})") == pytest.approx(expected, abs=0.006)
    assert gal.notes == []


@pytest.mark.parametrize(
    "text", ["u(80)", "(1 - cos(0.1^500))/0.1^1000", "sin(pi)", "0.1 + 0.2 = 0.3", "0.1*3 - 0.3"]
)
def test_no_correct_digit(gal, text):
    assert gal.value(f"{DEFINITIONS} correctdigits({text})") == 0
    assert gal.notes == []


def test_a_stored_result_is_not_vouched_for(gal):
    gal("y := (1 - cos(1e-5))/1e-10$ correctdigits(y)")
    assert "counts as true" in gal.notes[0]


@pytest.mark.slow
def test_random_programs_are_never_wrong():
    count = int(os.environ.get("GAL_TRUTH_CASES", 300))
    verdicts, wrong = tally(range(count))
    print(dict(verdicts))
    assert wrong == []
    assert verdicts["proved"] > 0.9 * count


@pytest.mark.parametrize(
    ("stored", "digits"),
    [
        ("declare precision: decimal(4); h := 2/3.0$", 5),
        ("declare precision: decimal(4); h := 2/3.0*I$ declare precision: 30;", 5),
        ("declare precision: float16; h := 1e-7$", 2),
    ],
)
def test_a_stored_float_is_as_unsure_as_its_format_left_it(gal, stored, digits):
    assert "stored value of h" in gal.error(f"{stored} stabilize(h, {digits})")


@pytest.mark.parametrize("test", ["numberp(sin(pi)*x)", "complexp(exp(I*pi))", "integerp(0.5*2)"])
def test_a_question_about_a_type_is_not_passed_off_as_proved(gal, test):
    gal(f"stabilize({test}, 10)")
    assert any("not proved" in note for note in gal.notes)


def test_a_doubt_elsewhere_does_not_turn_a_number_into_zero(gal):
    hidden = "(exp(exp(-40^2)) - 1)*exp(40^2)"
    assert gal(f"stabilize([{hidden}, floatp(0.5)][1], 10)") == "1.0"


def test_a_loop_over_wide_intervals_says_that_it_encloses_nothing(gal):
    gal("for k := 0 step interval(0.1, 0.2) until 1 sum 1")
    assert any("enclose" in note for note in gal.notes)
    assert gal("declare numbers: interval; for k := 0 step 0.1 until 1 sum 1") == "11"
    assert not gal.notes


@pytest.mark.parametrize(
    "text",
    [
        "dka((x^2 + 0.2x + 1)*(x^2 + 0.2x + 2))",
        "sin(1e-20*x)",
        "sin(0.1x) + 2sin(0.09x)*sin(1e20*x)",
        "sin(sqrt(2)*x) + sin(sqrt(2)*x)",
        "[1/(x + sqrt(2)) + 1/(x + sqrt(2))]",
    ],
)
def test_a_true_value_of_another_form_takes_no_digits(gal, text):
    assert gal.value(f"correctdigits({text})") > 14
    assert "stable here" in gal(f"prectrace({text})")


def test_lost_digits_still_show_in_another_form(gal):
    gal("u() := ((1 + 1e-10) - 1)*1e10$")
    for text in ("u()/(x + pi) + 0.1/(x + pi)", "sin(pi*x) + u()*sin(pi*x)", "[1 + I, 1 + 2u()*I]"):
        assert 6.5 < gal.value(f"correctdigits({text})") < 8


def test_a_control_stands_for_its_decimal_as_if_it_were_typed(gal):
    swept = gal.value("sweep(sweep(stabilize((a + h)^2 - a^2, 30), a = [0.1]), h = [1e-9])[1][1]")
    true = (Fraction("0.1") + Fraction("1e-9")) ** 2 - Fraction("0.01")
    assert abs(to_fraction(swept) / true - 1) < 1e-30


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("sweep(stabilize(h, 30), h = [sqrt(2.0)])", "short decimals"),
        ("sweep(stabilize(h, 30), h = [efloat(0.1, 1e-3)])", "h is inexact"),
        ("sweep(begin h := h/1000; stabilize(h, 30) end, h = [0.5])", "the stored value of h"),
        ("stabilize(x^0.1, 20)", "must be an integer"),
    ],
)
def test_what_cannot_be_stabilized_gets_fitting_advice(gal, text, advice):
    assert advice in gal.error(text)
