import pytest


def test_the_declared_order_chooses_the_variable_and_the_sign(gal):
    text = "[content((y - z)*(x^2 + x*y)), prem(x^2 + y, x*y - 1), resultant(x^2 - y, x - y^2)]"
    assert gal(text) == "[y - z, y^3 + 1, y^4 - y]"
    assert gal(f"declare order: y, z; {text}") == "[x, x^3 + 1, -x^4 + x]"
    assert gal("declare order: z; [content(x*(y - z), x), primitive(x*(y - z), x)]") == (
        "[z - y, -x]"
    )


def test_gaussian_quotients_cancel(gal):
    assert gal("(x^2 + 1)/(2*I*x^2 + 2*x) = (x + I)/(2*I*x); den(1/(I*x + I))").split("\n") == [
        "true",
        "x + 1",
    ]


def test_inexact_input(gal):
    assert gal("prem(x^2 + 0.5, 2*x - 1)") == "3.0"
    assert "coef2rat" in gal.error("content(0.5*x)")
    assert "coef2rat" in gal.error("primitive(0.5*x)")


@pytest.mark.parametrize(
    ("pair", "is_noted"),
    [
        ("x^2 - 0.01, x - 0.1", True),
        ("(x - 0.2)^2*(x + 5), df((x - 0.2)^2*(x + 5), x)", True),
        ("x^2 - 2, x - 1.1", False),
        ("x^2 - 0.25, x - 0.5", False),
        ("x^2 + y^2 - 1.1, x - 0.3y", False),
    ],
)
def test_a_resultant_that_is_only_rounding_says_so(gal, pair, is_noted):
    gal(f"resultant({pair})")
    assert any("no reliable digit" in note for note in gal.notes) == is_noted
