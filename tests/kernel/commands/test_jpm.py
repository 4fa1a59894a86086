import pickle
import random

import pytest

CLOSING_EXAMPLE = """
P := PREAD("A B D", "'A**2+B**2+D**2'")$
X := PREAD("X", "'X'")$
Q := PREAD("A B X C", "'A*X**2-B*X*C**2'")$
L := PSUB(P, X, Q)$
PW("CHECK DATA 1", L);
"""


def test_the_papers_closing_example(gal):
    assert gal(CLOSING_EXAMPLE).splitlines() == [
        "CHECK DATA 1",
        "(-B*D**2-B**3-A**2*B)*C**2+A*D**4+(2*A*B**2+2*A**3)*D**2+A*B**4+2*A**3*B**2+A**5",
    ]


def test_the_papers_list_structure(gal):
    assert gal('PRINTS(PREAD("X Y", "(2*X**3 + 3)*Y**2 + X + 2**40"))') == (
        "(((((2), X^3), ((3), X^0)), Y^2), ((((1), X^1), ((32, 0), X^0)), Y^0))"
    )


@pytest.mark.parametrize(
    ("n", "words"),
    [("0", "()"), ("2^35 - 1", "(34359738367)"), ("2^35", "(1, 0)"), ("-2^70 - 5", "(-1, 0, -5)")],
)
def test_integers_are_in_base_two_to_the_35(gal, n, words):
    assert gal(f"PRINTS({n})") == words


@pytest.mark.parametrize(
    ("call", "listing", "value"),
    [
        ('PSUB(PREAD("A B D", "A + D"), Y, PREAD("A B Y D", "Y*B + D"))', "ABD", "A*B + B*D + D"),
        ('PSUB(PREAD("B A", "A"), A, PREAD("A B", "A*B + 1"))', "BA", "A*B + 1"),
        ('PSUB(0, X, PREAD("A B X", "A + 2*B"))', "AB", "A + 2*B"),
        ('PSUB(PREAD("C", "100"), C, PREAD("A B C D", "A*C + D"))', "ABD", "100*A + D"),
        ('PSUB(U + 1, A, PREAD("B A C", "A*C"))', "UBC", "C*U + C"),
        ('PSSUB(PREAD("X Z", "Z"), PREAD("X Y", "X*Y"))', "XZ", "X*Z"),
        ('PSSUB(5, PREAD("X Y", "X"))', "X", "X"),
        ('PCIV(PREAD("Y", "Y"), PREAD("Y X", "X"))', "YX", "Y"),
        ('PCIV(PREAD("Y", "Y"), X + Y)', "YX", "Y"),
        ('PMPD(PREAD("Y", "Y + 1"), X^2)', "YX", "X^2*Y + X^2"),
        ('PS(PREAD("Y", "Y"), PREAD("Y X", "X"))', "YX", "X + Y"),
        ('PD(PREAD("Y X", "X + Y"), X)', "YX", "Y"),
        ('PN(PP(PREAD("Y X", "X"), 2))', "YX", "-2*X"),
        ('PQ(PREAD("Y X", "X**2 - Y**2"), X - Y)', "YX", "X + Y"),
        ('PGCD(PREAD("X Y", "2*X**2 - 2*Y**2"), 4*X - 4*Y)', "XY", "-2*X + 2*Y"),
        ('PREM(PREAD("X Y", "Y**2 + X"), X*Y + 1)', "XY", "X^3 + 1"),
        ('PCPP(PREAD("X Y", "2*X*Y + 4*X"))[1]', "X", "2*X"),
        ('PCPP(PREAD("X Y", "2*X*Y + 4*X"))[2]', "XY", "Y + 2"),
    ],
)
def test_routines_keep_the_list(gal, call, listing, value):
    assert gal(call) == value
    assert pickle.loads(pickle.dumps(gal.values[-1])).listing == tuple(listing)


def test_repeated_substitution_evaluates(gal):
    assert gal('PSUB(2, A, PSUB(3, B, PREAD("A B", "A*B**2 + 1"))) = 19') == "true"


def test_without_a_list_the_declared_order_rules(gal):
    assert gal("PCPP(2*x*y + 4*x)") == "[2*y + 4, x]"
    assert gal('declare order: y, x; PCPP(2*x*y + 4*x); PW("", x*y + y + x)').splitlines() == [
        "[2*x, y + 2]", "", "(x+1)*y+x",
    ]  # fmt: skip


@pytest.mark.parametrize("seed", range(20))
def test_what_pw_writes_pread_reads(gal, seed):
    chance = random.Random(seed)
    terms = [
        f"({chance.choice([1, -1, 11, -12, 10**30])})*"
        + "*".join(f"{v}**{chance.randint(0, 2)}" for v in "ABC")
        for _ in range(chance.randint(1, 12))
    ]
    written = gal(f'F := PREAD("B C A", "{"+".join(terms)}")$ PW("F", F)').splitlines()[1]
    assert gal(f'PREAD("B C A", "{written}") = F') == "true"


def test_cards_do_not_see_the_session(gal):
    assert gal('X := 5$ i := 2$ PREAD("X, i", "X + 2*i")') == "2*i + X"


def test_a_quotient_with_a_remainder_is_noted(gal):
    assert gal("PQ(x^2 + 1, x - 1)") == "x + 1"
    assert "remainder" in gal.notes[0]


@pytest.mark.parametrize("seed", range(10))
def test_integer_routines(gal, seed):
    chance = random.Random(seed)
    m, n = (chance.choice((-1, 1)) * (1 + chance.getrandbits(bits)) for bits in (200, 10 * seed))
    quotient = abs(m) // abs(n) * (1 if m * n > 0 else -1)
    found = gal.value(f'm := IRD("{m}")$ [IS(m, {n}), ISM(m, {n}), IP(m, {n}), IN(m), IM(m)]')
    assert list(found) == [m + n, m - n, m * n, -m, abs(m)]
    assert gal(f"IQR(m, {n})") == gal(f"IQRS(m, {n})") == str([quotient, m - quotient * n])
    assert gal(f"ILST(IGCD(m*{n}, {n}))") == str(abs(n))


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ('PREAD("X", "X + Y")', "Y is not on the first card"),
        ('PREAD("X X", "X")', "twice"),
        ('PREAD("X 2", "X")', "cannot name a variable"),
        ('PREAD("X", "X +")', "on the second card"),
        ('PREAD("X", "")', "second card cannot be read"),
        ('PREAD("X", "1/X")', "no polynomial"),
        ('PREAD("X", "X/0")', "division by zero"),
        ('PREAD("X", "while true do X")', "cannot hold"),
        ('PREAD("X", "print(X)")', "cannot hold"),
        ('PW("A", x/2)', "integer coefficients"),
        ("PRINTS(0.5*x)", "integer coefficients"),
        ("PMPD(x, y + 1)", "power of one variable"),
        ("PSUB(1, x, sin(x))", "sub("),
        ("PQ(x, 0)", "division by zero"),
        ("PREM(x, 0)", "division by zero"),
        ("PGCD(x, 0.5)", "exact"),
        ("IQR(1, 0)", "division by zero"),
        ("IS(1/2, 1)", "whole number"),
        ('IRD("12a")', "one integer"),
    ],
)
def test_bad_input_is_explained(gal, text, phrase):
    assert phrase in gal.error(text)
