"""Control flow, lists and functions as arguments; and that the fast paths change no result."""

import random

import pytest

from gal.kernel.language import limits
from gal.kernel.language.arithmetic import Arithmetic
from gal.kernel.language.errors import GalError
from support import Gal

PROGRAMS = {
    "f(n) := begin if n < 0 then return -n; n end$ [f(-3), f(4)]": "[3, 4]",
    "f(L) := begin for a in L do for b in L do if a + b = 7 then return [a, b]; [] end$ "
    "f([1, 3, 4])": "[3, 4]",
    "y := begin local t; t := 2; if t > 1 then return 10; t end$ y + 1": "11",
    "for k := 1:9 do begin if k^2 > 20 then return k end": "5",
    "for k := 1:9 collect begin if k = 2 then continue; if k > 4 then break; k end": "[1, 3, 4]",
    "for j := 1:2 collect for k := 1:9 sum begin if k > j then break; k end": "[1, 3]",
    "n := 0$ while true do begin n := n + 1; if n < 5 then continue; break end; n": "5",
    "for k := 7 step -2 until 1 collect k": "[7, 5, 3, 1]",
    "for k := 1 step 2 until 0 collect k": "[]",
    "for k := 0 step 1/3 until 1 collect k": "[0, 1/3, 2/3, 1]",
    "length(for t := 0 step 0.1 until 0.3 collect t)": "4",
    "length(for t := 0 step 0.1 until 0.2999999 collect t)": "3",
    "length(for t := 0 step pi/7 until 3*pi collect t)": "22",
    "(for t := 0 step 0.1 until 1 collect t)[11]": "1.0",
    "k := 5$ [for k := 1:2 collect for k := 1:k sum k, k]": "[[1, 3], 5]",
    "f(k) := [for k := 1:3 sum k, begin local k; k end, k]$ f(9)": "[6, k, 9]",
    "A := [[1, 2], [3, 4]]$ A[2, 1] := 7$ A": "[[1, 2], [7, 4]]",
    "[2*[1, 2] + [10, 20], -[1, [2]], [1, 2]^2, 1/[2, 4]]": "[[12, 24], [-1, [-2]], [1, 4], "
    "[1/2, 1/4]]",
    "x + 1 + [1, 2] - x": "[2, 3]",
    "for k := 1:3 sum [k, 1]": "[6, 3]",
    "F := x^2$ F([1, [2, 3]])": "[1, [4, 9]]",
    "N(F, z) := begin local D; D := df(F, x); z - F(z)/D(z) end$ N(2x - 1, 1)": "1/2",
    "sq(t) := t^2$ twice(f, a) := f(f(a))$ [twice(sq, 3), twice(sqrt, 81), twice(x + 1, 0)]": (
        "[81, 3, 2]"
    ),
    "at(f, a) := f(a)$ at(deg, x^4)": "4",
    "for f in [exp, cos] collect f(0)": "[1, 1]",
    "sq(t) := t^2$ at(f, a) := sweep(f(b), b = [a])$ at(sq, 3)": "[9]",
    "map(x^2 + 1, [1, 2])": "[2, 5]",
    "map := x + 1$ sum := x^2$ [map(2), sum(3), sum([1, 2])]": "[3, 9, 3]",
    "f() := 1$ g() := f()$ g(); f() := 2$ g()": "1\n2",
    "f() := 0.1$ f(); declare precision: 3; f() - 1/10 = 0; interval(f()) < 1": "0.1\ntrue\ntrue",
    "f() := 0.1$ a := f()$ upper(interval(f())) > lower(interval(f()))": "true",
}


@pytest.mark.parametrize(("program", "shown"), PROGRAMS.items())
def test_programs(gal, program, shown):
    assert gal(program) == shown
    assert gal.notes == []


@pytest.mark.parametrize(
    ("program", "advice"),
    [
        ("[1, 2] + [1, 2, 3]", "equally long"),
        ("for k := 1 step 0 until 2 do 1", "step of zero"),
        ("for k := 1 step I until 2 do 1", "real numbers"),
        ("sq(t) := t^2$ f(g) := g + 1$ f(sq)", "call it"),
        ("dka([1, 2, 3])", "poly(L)"),
        ("frobnicate([1, 2])", "not defined"),
    ],
)
def test_mistakes(gal, program, advice):
    assert advice in gal.error(program)


def test_a_word_that_we_lack_earns_a_note_outside_polysolve(gal):
    assert gal("frobnicate(x)") == "frobnicate(x)"
    assert "no command" in gal.notes[0]
    gal("S := foo(x + 1) - foo(x) - 1, polysolve(foo)$ sub(S, foo(x)); P(x)")
    assert gal.notes == []


@pytest.mark.parametrize("text", ["A*A", "A^-1", "A*[1, 2]"])
def test_lists_are_not_taken_for_matrices_in_silence(gal, text):
    gal(f"A := [[1, 2], [3, 4]]$ 2*A + A$ {text}")
    assert len(gal.notes) == 1 and "no matrix product" in gal.notes[0]


@pytest.mark.parametrize(
    ("name", "advice"), [("head", "did you mean read?"), ("precision", "declare"), ("tf", "poly")]
)
def test_a_newer_word_makes_no_error_of_an_unknown_function(gal, name, advice):
    assert gal(f"{name}(x + 1)") == f"{name}(x + 1)"
    assert advice in gal.notes[0]


def test_a_local_constant_before_a_sum_earns_a_note(gal):
    assert gal("f(r, t) := r(1 - t)$ f(3, 1/2)") == "3"
    assert "r*(…)" in gal.notes[0]


def test_overlapping_intervals_do_not_decide_equality_in_silence(gal):
    assert gal("interval(1, 2) = interval(3, 4); interval(1) = 1") == "false\ntrue"
    assert gal.notes == []
    for text in ("interval(1, 2) = interval(1, 2)", "interval(0.1)*10*x - x <> 0"):
        gal(text)
        assert "cannot decide" in gal.notes[0]


def test_values_are_limited_by_their_size(gal, monkeypatch):
    for name in ("LIST_MEGABYTES", "STORED_MEGABYTES"):
        monkeypatch.setitem(vars(getattr(limits, name)), "most", 120)
    assert "megabytes" in gal.error("big := 2^4000000$ for k := 1:300000 collect big")
    assert "megabytes" in gal.error("L := [big]$ while true do L := append(L, L)")
    gal("clear(L); A := for k := 1:200 collect big$ same := A$")
    assert "clear" in gal.error("B := for k := 1:200 collect big$")
    assert gal("length(same)") == "200"


class WithoutFastPaths(Arithmetic):
    def operation(self, site, general):
        return general

    comparison = call = operation


def outcome(gal, text):
    try:
        return gal(text)
    except GalError as error:
        return error.message


@pytest.mark.slow
@pytest.mark.parametrize("precision", ["machine", "2", "40"])
def test_the_fast_paths_agree_with_the_general_ones(precision):
    fast, general, draw = Gal(), Gal(), random.Random(precision)
    general.session.arithmetic = WithoutFastPaths()
    atoms = "0 0.0 1 -3 7 2049 (2^53 + 1) 0.1 -2.5 1e200000000 1e-200000000 (1/3) wide".split()
    for gal in (fast, general):
        gal(f"declare precision: 60; wide := 1.0/3$ declare precision: {precision}")
    for _ in range(500):
        a, b = draw.choices(atoms, k=2)
        sign = draw.choice(["+", "-", "*", "/", "<", "=", ">="])
        function = draw.choice(["sqrt", "log", "atan", "exp", "sin"])
        text = draw.choice([f"({a}) {sign} ({b})"] * 3 + [f"{function}({a})", f"({a})^3"])
        assert outcome(fast, text) == outcome(general, text), text


def test_a_long_sum_is_the_same_at_every_run(gal):
    terms = " ".join(f"{'+-'[k % 2]} {k}*t" for k in range(1, 1201))
    gal(f"f(t) := if t = 0 then 0 else f(0) {terms}")
    assert gal("[f(1), f(2), f(x), f(1/2)]") == "[600, 1200, 600*x, 300]"
    assert "division by zero" in gal.error(f"0 {terms} + 1/0")
