"""The standard cures for a formula that loses digits, each tried before it is offered.

Source: N. J. Higham, Accuracy and Stability of Numerical Algorithms, 2002, chapter 1.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from gal.algebra import numbers
from gal.algebra.expressions import Expression
from gal.algebra.printing import to_text
from gal.kernel.experiments.correctness import worst_digits
from gal.kernel.experiments.enclosing import Enclosing, Inputs
from gal.kernel.experiments.inventory import numbers_of
from gal.kernel.experiments.truth import Truth
from gal.kernel.language.deferred import Experiment
from gal.kernel.language.errors import GalError, Source, Span
from gal.kernel.language.settings import Settings
from gal.kernel.language.syntax import tree
from gal.kernel.language.syntax.parser import parse
from gal.kernel.language.values import Value, map_coefficients
from gal.widgets.parts.traces import Cure

_WORTHWHILE_DIGITS = 1.0
_LONGEST_REWRITING = 120
_SERIES_DEGREES = (3, 5, 7, 9, 11)
_SMOOTH = frozenset("exp expm1 log log1p sqrt cbrt sin cos tan asin atan sinh cosh tanh".split())
_Rewriting = tuple[str, str]  # the cure's name, and the new text
_Term = tuple[int, tree.Node]  # with its sign


def best_cure(
    experiment: Experiment,
    bindings: Mapping[str, Value],
    culprits: Iterable[Span],
    truth: Truth,
    digits_now: float,
) -> Cure | None:
    """The rewriting of one culprit that leaves the most digits of the original's true value."""
    best, to_beat = None, digits_now + _WORTHWHILE_DIGITS
    spans = dict.fromkeys(s for culprit in culprits for s in _places(experiment, culprit))
    for rewritings in (_rewritings, _series):  # a series holds only near 0, so it comes last
        for span in spans:
            for name, text in rewritings(_parsed(span.text)):
                try:
                    value = _rewritten(experiment, span, text).run(bindings)
                except GalError:
                    continue
                if (digits := worst_digits(value, truth.value, experiment.settings)) > to_beat:
                    best = Cure(name, " ".join(span.text.split()), text, digits)
                    to_beat = digits + _WORTHWHILE_DIGITS  # a less standard cure must beat it
        if to_beat >= experiment.settings.full_digits:
            break
    return best


def _owner(experiment: Experiment, span: Span) -> tree.Node | None:
    owners = (*experiment.definitions.values(), experiment.node)
    return next((owner for owner in owners if owner.span.holds(span)), None)


def _places(experiment: Experiment, culprit: Span) -> Iterator[Span]:
    """The culprit, and any root around it: in sqrt(a^2 + b^2), it is a square that overflows."""
    if (owner := _owner(experiment, culprit)) is not None:
        yield culprit
        roots = (n for n in tree.walk(owner) if _argument_of("sqrt", n) is not None)
        yield from (root.span for root in roots if root.span.holds(culprit))


def _rewritten(experiment: Experiment, span: Span, text: str) -> Experiment:
    owner = _owner(experiment, span)
    assert owner is not None
    source, whole = span.source.text, owner.span
    node = _parsed(f"{source[whole.start : span.start]}({text}){source[span.end : whole.end]}")
    if node is None:
        raise GalError("the rewriting cannot be read")
    if isinstance(node, tree.Definition):
        return replace(experiment, definitions={**experiment.definitions, node.name: node})
    return replace(experiment, node=node)


def _parsed(text: str) -> tree.Node | None:
    try:
        return parse(Source("cure", text))[0].node
    except GalError:
        return None


def _rewritings(node: tree.Node | None) -> Iterator[_Rewriting]:
    if node is None:
        return
    if (inside := _argument_of("log", node)) is not None:
        if rest := _besides_one(_terms(inside)):
            yield "log1p", f"log1p({_signed(rest)})"
        elif isinstance(inside, tree.Sum | tree.Product):
            excess = f"{_text(inside)} - 1"
            yield "log1p", f"log1p({_simplified(excess) or excess})"
    if (inside := _argument_of("sqrt", node)) is not None:
        bases = [_squared(term) if sign > 0 else None for sign, term in _terms(inside)]
        if len(bases) == 2 and bases[0] and bases[1]:
            yield "hypot", f"hypot({_text(bases[0])}, {_text(bases[1])})"
    if isinstance(node, tree.Power) and (rest := _besides_one(_terms(node.base))):
        yield "log1p", f"exp({_factor(node.exponent)}*log1p({_signed(rest)}))"
    if len(terms := _terms(node)) == 2:
        yield from _of_two_terms(*terms)
        yield from _of_two_terms(*terms[::-1])
    has_names = any(isinstance(part, tree.Name) for part in tree.walk(node))
    if len(terms) > 1 and has_names and (simpler := _simplified(_text(node))) is not None:
        yield "cancelling by hand", simpler


def _series(node: tree.Node | None) -> Iterator[_Rewriting]:
    """Taylor polynomials of rising degree, for a sum of functions of one name."""
    if node is None or len(_terms(node)) < 2:
        return
    heads = [part.head for part in tree.walk(node) if isinstance(part, tree.Call)]
    names = {p.name for p in tree.walk(node) if isinstance(p, tree.Name) and p not in heads}
    if len(names) != 1 or not heads or any(head.name not in _SMOOTH for head in heads):
        return
    (name,) = names
    for degree in _SERIES_DEGREES:
        text = _simplified(f"taylor({_text(node)}, {name}, 0, {degree})")
        if text is None:
            return
        if text != "0":
            yield f"a series, for small {name}", text


def _of_two_terms(first: _Term, second: _Term) -> Iterator[_Rewriting]:
    """The cures that start from the first term's form."""
    (sign, a), (other_sign, b) = first, second
    minus, is_difference = "-" * (sign < 0), sign != other_sign
    if (t := _argument_of("exp", a)) is not None and is_difference:
        if _is_one(b):
            yield "expm1", f"{minus}expm1({_text(t)})"
        elif (u := _argument_of("exp", b)) and (gap := _difference(t, u)):
            yield "expm1", f"{minus}{_text(b)}*expm1({gap})"
    if is_difference:
        yield from _by_identities(sign, a, b)
    if (t := _argument_of("log", a)) and (u := _argument_of("log", b)) and is_difference:
        yield "log1p", f"{minus}log1p({_bracketed(_difference(t, u))}/{_factor(u)})"
    if (t := _argument_of("sqrt", a)) is not None:
        u = _argument_of("sqrt", b)
        squares = f"{_factor(t)} - {_factor(u) if u else f'{_factor(b)}^2'}"
        conjugate = f"{_text(a)} {'+' if is_difference else '-'} {_factor(b)}"
        top = _simplified(f"{minus}({squares})") or f"{minus}({squares})"
        is_sum = isinstance(_parsed(top), tree.Sum)
        yield "the conjugate", f"({top})/({conjugate})" if is_sum else f"{top}/({conjugate})"
    if (t := _squared(a)) and (u := _squared(b)) and is_difference:
        yield "factoring", f"{minus}{_bracketed(_difference(t, u))}*({_text(t)} + {_factor(u)})"
    if factors := _two_factors(a):
        yield "fma", f"fma({minus}{factors[0]}, {factors[1]}, {_signed(second)})"


def _by_identities(sign: int, a: tree.Node, b: tree.Node) -> Iterator[_Rewriting]:
    """For sign·(a − b), where a is a circular or hyperbolic function."""
    minus, opposite = "-" * (sign < 0), "-" * (sign > 0)
    if _is_one(b):
        if t := _argument_of("cos", a):
            yield "the half angle", f"{opposite}2*sin({_factor(t)}/2)^2"
        if t := _argument_of("cosh", a):
            yield "the half angle", f"{minus}2*sinh({_factor(t)}/2)^2"
        for function, other in (("cos", "sin"), ("sin", "cos")):
            if (base := _squared(a)) and (t := _argument_of(function, _bare(base))):
                yield "an identity", f"{opposite}{other}({_text(t)})^2"
    for function in ("sin", "cos", "atan"):
        if (t := _argument_of(function, a)) and (u := _argument_of(function, b)):
            gap, mean = _bracketed(_difference(t, u)), f"({_text(t)} + {_factor(u)})/2"
            yield (
                "an identity",
                {
                    "sin": f"{minus}2*cos({mean})*sin({gap}/2)",
                    "cos": f"{opposite}2*sin({mean})*sin({gap}/2)",
                    "atan": f"{minus}atan2({gap}, 1 + {_factor(t)}*{_factor(u)})",
                }[function],
            )


def _signed(term: _Term) -> str:
    return _text(term[1]) if term[0] > 0 else f"-{_factor(term[1])}"


def _terms(node: tree.Node) -> list[_Term]:
    node = _bare(node)
    terms = node.terms if isinstance(node, tree.Sum) else [node]
    return [
        (-1, _bare(t.operand)) if isinstance(t, tree.Negation) else (1, _bare(t)) for t in terms
    ]


def _besides_one(terms: list[_Term]) -> _Term | None:
    rest = [term for term in terms if not (term[0] > 0 and _is_one(term[1]))]
    return rest[0] if (len(terms), len(rest)) == (2, 1) else None


def _bare(node: tree.Node) -> tree.Node:
    while isinstance(node, tree.Block) and len(node.body) == 1 and not node.local_names:
        node = node.body[0]
    return node


def _argument_of(function: str, node: tree.Node) -> tree.Node | None:
    match node:
        case tree.Call(_, head, (argument,)) if head.name.lower() == function:
            return argument
    return None


def _is_one(node: tree.Node) -> bool:
    return isinstance(node, tree.Numeral) and bool(re.fullmatch(r"1(\.0*)?", node.text))


def _squared(node: tree.Node) -> tree.Node | None:
    match node:
        case tree.Power(_, base, tree.Numeral(_, "2")):
            return base
        case tree.Product(_, first, (("*", second),)) if _text(first) == _text(second):
            return first
    return None


def _two_factors(node: tree.Node) -> tuple[str, str] | None:
    if base := _squared(node):
        return _factor(base), _text(base)
    if isinstance(node, tree.Product) and node.rest[-1][0] == "*":
        leading = "".join(sign + _factor(factor) for sign, factor in node.rest[:-1])
        return _factor(node.first) + leading, _text(node.rest[-1][1])
    return None


def _text(node: tree.Node) -> str:
    return " ".join(_bare(node).span.text.split())


def _factor(node: tree.Node) -> str:
    return _bracketed(_text(node))


def _bracketed(text: str) -> str:
    is_atom = isinstance(_parsed(text), tree.Name | tree.Numeral | tree.Call | tree.Index)
    return text if is_atom else f"({text})"


def _difference(a: tree.Node, b: tree.Node) -> str:
    written = f"{_text(a)} - {_factor(b)}"
    return _simplified(written) or written


def _simplified(text: str) -> str | None:
    """`text` expanded exactly, with each name standing for itself, if that is short."""
    if (node := _parsed(text)) is None:
        return None
    try:
        value = Enclosing(256, Inputs()).run(Experiment(node, {}, {}, {}, Settings(), 0))
    except GalError:
        return None
    if not isinstance(value, Expression) or None in map(numbers.known_value, numbers_of(value)):
        return None
    simpler = to_text(map_coefficients(value, numbers.to_exact))
    return simpler if len(simpler) <= _LONGEST_REWRITING else None
