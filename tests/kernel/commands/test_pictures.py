import pytest


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("plot(x)", "x = [a, b]"),
        ("plot(x*y, x = [0, 1])", "y has no value"),
        ("plot(x, x = [1, 1])", "two different real numbers"),
        ("plot(P(x), x = [0, 1])", "P is unknown"),
        ("plot(sqrt(x), x = [-2, -1])", "no real value"),
        ("rootplot(3)", "constant"),
        ('rootplot("x")', "needs a polynomial"),
        ("rootplot(x*y)", "one variable"),
        ("rootplot(x^501 - 1, perturb = 0.1)", "limit is 500"),
        ("dkaplot(x^201 - 1)", "limit is 200"),
        ("dkaplot(x^2 - 1, [1])", "starts"),
        ("dkaplot(x^2 - 1, [nil], 0.1, 0.1)", "twice"),
        ("sepplot(x^3 - 1, x - 1, x + 1)", "degrees"),
        ("gcdplot(x, 3)", "constant"),
        ("factorplot(x*y, z = [0, 1])", "x and y"),
        ("interact(a)", "needs a control"),
        ("interact(a, a = 3)", "a list or a slider"),
        ("interact(a, a = [])", "empty"),
        ('save(rootplot(x), "a.doc")', ".png"),
        ('save(rootplot(x), "a.gif")', "steps or a slider"),
        ('save(rootplot(x), "no/such/folder/a.png")', "cannot write"),
        ('save(dkaplot(x), "a.png", step = 99)', "no position 99"),
        ('save(interact(a, a = [1, 2]), "a.png")', "no picture"),
    ],
)
def test_bad_input(gal, code, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert words in gal.error(code)
    assert not list(tmp_path.iterdir())


def test_a_slider_reads_back(gal):
    text = gal("slider(0, 1.5, 1/4, value = 0.5)")
    assert gal(f"sweep(a, a = {text})") == "[0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5]"


def test_the_name_of_a_function_stands_for_its_values(gal):
    assert gal("f(u) := u^2$ plot([f, sin], t = [0, 1])") == "<graph of f, sin for t from 0 to 1>"
    assert gal("table([f, sqrt], t = [4, 9])") == "[[4, 16, 2], [9, 81, 3]]"
    assert gal("table(gamma, gamma = [4])") == "[[4, 4]]"


def test_a_definition_that_branches_is_sent_to_sweepplot(gal):
    gal("f(x) := if x < 0 then -x else x^2$")
    assert "write sweepplot(…, x = linspace" in gal.error("plot(f, x = [-1, 1])")
    assert gal("sweepplot(f, x = linspace(-1, 1, 200))") == "<f as x varies>"
