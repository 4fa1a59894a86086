"""Pictures."""

from typing import Any, Literal

from gal import widgets
from gal.algebra import reporting
from gal.algebra.expressions import Expression
from gal.algebra.numbers import Number
from gal.algebra.polynomials import Polynomial
from gal.kernel.commands import Bindings, Deferred, GalError, Session, Tolerance, command
from gal.kernel.language.values import List, as_expression
from gal.kernel.picturing import applied, item_labels, label_of, outside_formats, written
from gal.widgets.picture import Picture

_USUAL_VARIABLES = frozenset("stuvwxyz")


@command(
    usage="plot(f or [f, …] or list [, x = [a, b]] [, y = [c, d]] [, title = text] "
    "[, labels = [text, …]] [, scale = logx | logy | loglog])"
)
def plot(
    session: Session,
    f: Deferred,
    *,
    scale: Deferred | None = None,
    options: Bindings,
) -> Picture:
    """The graph of f, or of each item of a list, over the range; or a list of data.

    Values are computed with as many digits as the graph needs, so it shows no round-off. Nothing
    is drawn where f is complex or undefined. Data are numbers, [x, y] pairs, or several lists of
    either. The option y gives the range of heights, and labels names the curves.

    >>> plot([sin(x), x - x^3/6], x = [-3, 3]);
    <graph of sin(x), x − x³/6 for x from −3 to 3>
    >>> plot([[1, 0.1], [2, 0.01], [3, 0.0001]], scale = logy);
    <plot of 3 points>
    """
    given: dict[str, Any] = dict(options)
    if scale is not None:  # a word, a control that chooses one, or the range of a variable "scale"
        word = (
            scale.name.lower() if scale.name and not scale.is_bound(scale.name) else scale.value()
        )
        given["scale"] = word if _is_range(word) else label_of(session, word)
    ranges = [name for name, value in given.items() if _is_range(value)]
    free = {n: Polynomial.variable(n) for n in ranges if n != "y" or len(ranges) == 1}
    # With a range for y alone, a stored y may be the data.
    if set(free) == {"y"} and f.is_bound("y") and isinstance(f.session.value_of("y"), List):
        free = {}
    try:
        value = applied(f.experiment(), list(free)).run(free, frontend=session.frontend)
    except GalError as error:
        if free and "compares numbers" in error.message:
            name = next(iter(free))
            error.message = (
                "plot draws one formula, and cannot branch on its variable; "
                f"write sweepplot(…, {name} = linspace(a, b, 200))"
            )
        raise
    with outside_formats():
        if not isinstance(value, List):
            return widgets.plot(as_expression(value), [written(f.node)], **given)
        items = [item if isinstance(item, List) else as_expression(item) for item in value]
        return widgets.plot(items, item_labels(f, len(items)) or None, **given)


def _is_range(value: Any) -> bool:
    return isinstance(value, List) and all(isinstance(end, Number) for end in value)


@command(usage="rootplot(F or [F, …] [, perturb = eps] [, circle = r])")
def rootplot(
    f: Deferred, *, perturb: Tolerance | None = None, circle: Number | None = None
) -> Picture:
    """The roots in the complex plane, with their multiplicities and Smith discs.

    A quotient shows its zeros and poles, with a ring around each pair that nearly cancels. A
    cluster too tight to see gets a close-up, and roots of very different sizes are laid out by
    size and direction. With perturb = eps, the picture shades where the roots can be when each
    coefficient changes by eps of its size, and dots the roots of some such polynomials. With
    circle = 1, it draws the unit circle.

    >>> rootplot((x - 1)^3*(x^2 + 1), perturb = 1e-4);
    <5 roots in the complex plane>
    >>> rootplot((s + 1.001)/((s + 1)*(s^2 + 4)));
    <1 zero and 3 poles in the complex plane>
    """
    value = f.value()
    items = list(value) if isinstance(value, List) else [value]
    if not all(isinstance(item, Expression) for item in items):
        raise GalError(
            "rootplot needs a polynomial or a list of them; write rootplot(x^3 - 1)", f.node.span
        )
    labels = item_labels(f, len(items))
    for item in items:
        if isinstance(item, Polynomial):
            _note_unbound(item)
    with outside_formats():
        return widgets.rootplot(items, perturb=perturb, labels=labels or None, circle=circle)


def _note_unbound(p: Polynomial) -> None:
    """A lone name is far more often a polynomial whose cell has not been run than a variable."""
    if p.is_variable and isinstance(name := p.variables[0], str) and name not in _USUAL_VARIABLES:
        reporting.note(
            f"{name} has no value, so it is drawn as a variable; run the cell that defines it"
        )


@command(
    usage="dkaplot(F [, starts [, conjugate starts] [, eps]] [, method = dk | aberth] "
    "[, start = circle | hull] [, digits = fixed | rising])"
)
def dkaplot(
    f: Polynomial,
    starts: list[Number] | None = None,
    third: list[Number] | Tolerance | None = None,
    eps: Tolerance | None = None,
    *,
    method: Literal["dk", "aberth"] | None = None,
    start: Literal["circle", "hull"] | None = None,
    digits: Literal["fixed", "rising"] | None = None,
) -> Picture:
    """The iteration of dka, step by step: paths, Smith discs, errors and the observed order.

    The arguments are those of dka, or with two lists those of dkareal. It opens on the textbook
    method, method = dk and start = circle. Without eps the precision stays fixed, so a root of
    multiplicity m stalls at 1/m of the digits; with eps, or digits = rising, it rises as needed.
    The starts can be dragged.

    >>> dkaplot(x^5 - x - 1);
    <the iteration towards 5 roots, step by step>
    >>> dkaplot(x^3 - 2, [nil], [nil], 1e-30, method = aberth);
    <the iteration towards 3 roots, step by step>
    """
    _note_unbound(f)
    pairs = third if isinstance(third, list) else None
    if pairs is None and eps is not None:
        raise GalError("eps is given twice; write dkaplot(F, starts, eps)")
    options: dict[str, Any] = {"method": method, "start": start, "digits": digits}
    return widgets.dkaplot(
        f, starts or (), third if pairs is None else eps, conjugate_starts=pairs, **options
    )


@command()
def sepplot(f: Polynomial, g0: Polynomial, h0: Polynomial, eps: Tolerance | None = None) -> Picture:
    """The steps of sepfactor: the residual, and the roots of G and H settling on those of F.

    One slider moves the start towards the true factors or away from them. A separation that fails
    is drawn, with its reason.

    >>> sepplot(x^4 - 5*x^2 + 4, x^2 - 1.2, x^2 - 3.5, 1e-30);
    <factor separation, which converges from this start, step by step>
    """
    return widgets.sepplot(f, g0, h0, eps)
