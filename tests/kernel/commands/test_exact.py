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
