"""Other systems' print-outs are read as they were meant, or the user is told what to write."""

import re

import numpy as np
import pytest

PYTHON_CONTROL = "<TransferFunction>: sys[1]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n"
JULIA = "TransferFunction{Continuous, ControlSystemsBase.SisoRational{Float64}}\n"
BAR = "      s + 2\n  -------------\n  s^2 + 3 s + 1"
QUOTIENT = "(s + 2)/(s^2 + 3s + 1)"
LONG_BAR = "-" * 70

SAME = {
    BAR: QUOTIENT,
    BAR.replace("-", "─"): QUOTIENT,
    f"G := {BAR}$ G": QUOTIENT,
    f"G :=\n{BAR}\n$ G": QUOTIENT,
    f"[{BAR}, 2]": f"[{QUOTIENT}, 2]",
    f"num(\n{BAR})": "s + 2",
    f"{BAR}\n+ 1": f"{QUOTIENT} + 1",
    f"{BAR}\n*\n{BAR}": f"({QUOTIENT})^2",
    f"{PYTHON_CONTROL}\n{BAR}": QUOTIENT,
    f"G := {PYTHON_CONTROL}dt = 0.1\n\n  -1\n  --\n  z$ G": "-1/z",
    f"{PYTHON_CONTROL}\n  1\n  -\n  s": "1/s",
    f"\n{BAR}\n\ndt = 0.1;": QUOTIENT,
    "  3 (s + 1)\n  ---------\n  (s) (s + (1-2j))": "3(s + 1)/(s(s + 1 - 2I))",
    f"sys =\n \n{BAR}\n \nContinuous-time transfer function.\nModel Properties$ sys": QUOTIENT,
    f"G := ans =\n\n{BAR}\n\nSample time: 0.1 seconds\n"
    "Discrete-time transfer function.$ G": QUOTIENT,
    "   10 (s+1)\n  ---------\n  s (s+2)^2\n\nContinuous-time zero/pole/gain model.": (
        "10(s + 1)/(s*(s + 2)^2)"
    ),
    "               1\n  exp(-2*s) * -----\n              s + 1": "exp(-2s)/(s + 1)",
    f"  s^2 + s\n\n      + 1\n{LONG_BAR}\n  s^3\n\n      - 1.2e04 s": (
        "(s^2 + s + 1)/(s^3 - 12000.0s)"
    ),
    "Transfer function 'G' from input 'u1' to output ...\n\n        1\n y1:  -----\n      s + 1"
    "\n\nContinuous-time model.": "1/(s + 1)",
    f"{JULIA}   1.0\n----------\n1.0s + 2.0\n\nContinuous-time transfer function model": (
        "1.0/(1.0s + 2.0)"
    ),
    "  s + 1\n2-------\n s(s + 2)\n\nSample Time: 0.1 (seconds)\n"
    "Discrete-time transfer function model": "2(s + 1)/(s^2 + 2s)",
    "    1\n- ----- + x\n  x + 1": "x - 1/(x + 1)",
    "   2\n- x  + 1": "1 - x^2",
    "  2\n x  + 1\n--------\n       10\n(x - 1)": "(x^2 + 1)/(x - 1)^10",
    "    2\n  -x + 1": "3 - x",
    "if false then\n     1\nelse x": "x",
    "1 ---x": "1 - x",
    "x\n-\ny": "x - y",
    "[1 -7 -10]": "[1, -7, -10]",
    "[ 1.  -6.\n  11.  -6.]": "[1.0, -6.0, 11.0, -6.0]",
    "[1\n-7\n+2]": "[1, -7, 2]",
    "[1 2; -3 4]": "[[1, 2], [-3, 4]]",
    "[1, 2; 3, 4;]": "[[1, 2], [3, 4]]",
    "[1; -2; 3]": "[1, -2, 3]",
    "[[1 -2], [3 4]]": "[[1, -2], [3, 4]]",
    "[1/2 -1/3]": "[1/2, -1/3]",
    "[1 -2i 3+4i]": "[1, -2I, 3 + 4I]",
    "[-0.5 + 0.25i   -0.5 - 0.25i   1.0 + 0.0i]": "[-0.5 + 0.25I, -0.5 - 0.25I, 1.0 + 0.0I]",
    "[1.0 + 2.0im 3.0 - 1.0im]": "[1.0 + 2.0I, 3.0 - 1.0I]",
    "[ 1.0e+03 *\n\n 0.0010 -0.0253]": "[1.0, -25.3]",
    "[[1 - 3], [1-3], [1 - 3 - 2], [1 + 2i - 3]]": "[[-2], [-2], [-4], [2I - 2]]",
    "[[5][1]]": "[5]",
    "x + 2.5im": "x + 2.5I",
    "im := 2$ 3im": "6",
    "2im(1 + 3I)": "6",
    "1.2×10⁻⁷": "1.2e-7",
    "−1.1 · 10²³x²": "-1.1e23x^2",
    "1.2 × 10^−7 + 1.2×10^{-7}x + 1.2×10^(-7)y": "1.2e-7(1 + x + y)",
    "3×10⁻²": "3/100",
    "1.2*10-7": "5.0",
    "2×100": "200",
    "1.2500000000000000000000000000000000000 E-7": "1.25e-7",
    "1.250000000000000b-1": "0.125",
}
NOTED = {
    "1\n-\ns": ("1/s", "fraction bar"),
    "3.4 ×10−7": ("3.4e-7", "exponent"),
    "1.2×10-7x": ("1.2e-7x", "exponent"),
    "1.2 × 10 − 7": ("1.2e-7", "exponent"),
    "1.2\n×\n10\n−\n7": ("1.2e-7", "exponent"),
    "1.2×10\u200b−7": ("1.2e-7", "exponent"),
    "1.2×10 7": ("1.2e7", "exponent"),
    "3⋅10–2": ("3/100", "exponent"),
    "3 × 10 − 7": ("23", "3e-7"),
    "1.5×107": ("160.5", "1.5e7"),
    "1.2*10−7": ("5.0", "1.2e-7"),
    "10−7": ("3", "1e-7"),
    "1.5 x 10^-2": ("1.5*x/100", "1.5e-2"),
    "1.5x10-7": ("1.5*x10 - 7", "1.5e-7"),
    "1/2.0×10²": ("50.0", "2.0e2"),
    "2.5b-1": ("2.5*b - 1", "2.5e-1"),
    "2.5f0": ("2.5*f0", "2.5e0"),
    "2.5 E-7": ("2.5*E - 7", "2.5e-7"),
    "2.5 e-7": ("2.5*e - 7", "2.5e-7"),
    "10**8i": ("10^(8I)", r"10\*\*8\*I"),
    "j := 2$ [1.+2.j 3.+1.j]": ("[5.0, 5.0]", "product"),
    "[1 2\n 3 4]": ("[1, 2, 3, 4]", "matrix"),
    "[1 -3, 2]": ("[-2, 2]", "commas"),
    "1\n-7\n-10": ("-16", "read"),
    "L := [4, 5, 6]$ L[3 -1]": ("5", "one sum"),
    "1   -7   -10": ("-16", "square brackets"),
    "a := 5\n\n-2": ("3", "continues"),
}
ADVICE = {
    "df(x^3, x)(z)": "to apply a polynomial",
    "(x^2 + 1)(-0.5)": "to apply a polynomial",
    "L := [x^2]$ L[1](1/2)": "to apply a polynomial",
    "2abc": r"a\*b\*c",
    "2pq": r"p\*q",
    "ax^2 + 1": r"a\*x",
    "x^2 + xy": r"x\*y",
    "F := x^2 - 4$ dka F": r"dka\(",
    "factor x^2 - 1": "factorize",
    "for k := 1:2 do write k": "times what follows",
    "[1 a b]": "commas",
    "[1 a+b a*b]": "commas",
    "-0.5 + 0.25i\n-0.5 - 0.25i": "column",
    "-1/2\n-1/3": "column",
    "x2 − 5x + 6": r"x\^2",
    "x^2 - 2 = 0": "dka",
    "N(1/3)": "coef2float",
    "if true then 1 fi": "begin",
    "syms x": "times what follows",
    "1 + 2*im": "imaginary unit",
    "[1., nan]": "NaN",
    "0x10": "decimal",
    "Digits := 30": "declare precision",
}
REFUSED = {
    "1\n7\n-10": "read",
    "1;\n------\n2;": "fraction bar",
    "  1       1\n----- + -----\ns + 1   s + 2": "fraction bar",
    "[[1 2]\n ...\n [3 4]]": "leaves rows out",
    "[1 2 ... 9]": "left numbers out",
    "0:0.1:1": "linspace",
    "1.5*^-7": "1.5e-7",
    "n += 1": ":=",
    "array([1, 2])": "list alone",
}


@pytest.mark.parametrize(("pasted", "typed"), SAME.items())
def test_a_print_out_is_read_as_meant(gal, pasted, typed):
    expected = gal(typed)
    assert gal(pasted) == expected
    assert gal.notes == []


@pytest.mark.parametrize(("pasted", "outcome"), NOTED.items())
def test_an_ambiguous_paste_says_how_it_was_read(gal, pasted, outcome):
    expected = gal(outcome[0])
    assert gal(pasted) == expected
    assert any(re.search(outcome[1], note) for note in gal.notes), gal.notes


@pytest.mark.parametrize(("pasted", "advice"), ADVICE.items())
def test_a_foreign_habit_earns_one_note(gal, pasted, advice):
    gal(pasted)
    (note,) = gal.notes
    assert re.search(advice, note)


@pytest.mark.parametrize(("pasted", "advice"), REFUSED.items())
def test_what_cannot_be_read_says_what_to_write(gal, pasted, advice):
    assert advice in gal.error(pasted)


@pytest.mark.parametrize(
    "text",
    [
        *["2 tau + 3eps + 2dt", "f(ab) := 2ab$ f(1)", "xy := 1$ 2xy", "alpha x", "?break"],
        *["2 - 3 -4", "(x - 1)(x)", "df(x^2, x)(x + 1)^2", "wilkinson(3)(x - 4)"],
    ],
)
def test_ordinary_text_earns_no_note(gal, text):
    gal(text)
    assert gal.notes == []


def typed(value):
    if isinstance(value, list):
        return f"[{', '.join(map(typed, value))}]"
    return f"({value.real!r} + {value.imag!r}*I)"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_whatever_numpy_prints_is_read(gal, seed):
    draw = np.random.default_rng(seed)
    shape = draw.integers(1, [30, 6, 4][seed % 3], size=seed % 3 + 1)
    array = draw.integers(-99, 99, shape) * draw.choice([1, 0.25, 2.0**20])
    if seed % 2:
        array = array + 1j * draw.integers(-9, 9, shape) / 8
    with np.printoptions(precision=17):
        assert gal(f"{array} = {typed(array.tolist())}") == "true"


@pytest.mark.parametrize("seed", range(20))
def test_numpy_s_polynomials_are_read_with_their_raised_exponents(gal, seed):
    coefficients = np.random.default_rng(seed).integers(-99, 99, seed + 3) / 4
    assert gal(f"{np.poly1d(coefficients)} = poly({typed(coefficients.tolist())})") == "true"
