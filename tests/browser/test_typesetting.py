"""MathJax accepts what the kernel writes, and users' text stays text."""

from playwright.sync_api import expect

VALUES = r"""
declare numbers: efloat; (x + 1.00000001)*(x - 1.0)*(x + 0.3y);
[1.5 + 1e-20 - 1.5, efloat(1.5, 1e-4), (1.0000001 - 1)*1e-30 + 2e-38*I];
declare numbers: float; interval(1/3)*x^2 + interval(1, 2)*I;
(alpha_1*x^2 - 1/3)/(my_rate + ε) + sqrt(x)^3*abs(y);
[df(P(x), x, 2)^2, atan(x)*conj(y), min(x, 1), {P(x) = x^2}, 1 < 2];
["<b>$x$</b> \href{a}{b} 100% #_^~&", 2^200];
prs(coef2efloat(x^4 + x/3 - 1), x^3 + 2.1x^2 - 1/7);
for k := 1:40 collect k^3/7;
(1 + x + y)^60;
"""


def test_every_kind_of_value_is_typeset(lab):
    lab.open_new([VALUES.strip(), "F := x^2 +\n  sqtr(2);"])
    cell = lab.cell("alpha_1").run()
    expect(cell.output.locator("mjx-container")).to_have_count(9)
    expect(cell.output.locator("mjx-merror, b, a")).to_have_count(0)
    expect(cell.output.locator("mjx-container [style*='color: gray']").first).to_be_visible()
    cell.photograph("typesetting")
    mistake = lab.cell("sqtr").run()
    expect(mistake.output).to_contain_text("did you mean sqrt?")
    mistake.photograph("error")
