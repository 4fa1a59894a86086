"""Arithmetic, comparisons and logic."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, pairwise

from gmpy2 import mpz

from gal.algebra import expressions
from gal.algebra.expressions import Equation
from gal.algebra.polynomials import Polynomial
from gal.kernel.language.arithmetic import Operation, Site
from gal.kernel.language.comparison import compare
from gal.kernel.language.compiler import Code, Compiler, Frame, rule
from gal.kernel.language.operations import Total, at_place, item_by_item, operand, operation
from gal.kernel.language.rules.products import or_product, readings
from gal.kernel.language.syntax import tree
from gal.kernel.language.values import List, Value

_SHORT = 100  # digits
_LONG_SUM = 1000  # terms
_Step = Callable[[Value, Frame], Value]  # from the product so far to the next


def _binary(compiler: Compiler, apply: Operation, left: tree.Node, right: tree.Node) -> Code:
    """Local names and integers, the commonest operands, are read without a call."""
    first, second = compiler.compile(left), compiler.compile(right)
    a, b = (compiler.keys.get(n.name) if isinstance(n, tree.Name) else None for n in (left, right))
    if isinstance(right, tree.Numeral) and right.text.isdigit() and len(right.text) < _SHORT:
        whole = second({})
        if a:
            return lambda frame: apply(frame[a], whole)
        return lambda frame: apply(first(frame), whole)
    if a and b:
        return lambda frame: apply(frame[a], frame[b])
    if a:
        return lambda frame: apply(frame[a], second(frame))
    if b:
        return lambda frame: apply(first(frame), frame[b])
    return lambda frame: apply(first(frame), second(frame))


def _link(compiler: Compiler, chain: tree.Node, sign: str, *pair: tree.Node) -> Operation:
    """The operation that joins the second of `pair` to all of `chain` before it."""
    before, operand_span = chain.span.to(pair[0].span), pair[1].span
    return operation(
        compiler.session, Site(chain.span.to(operand_span), sign, (before, operand_span))
    )


def _sum_links(compiler: Compiler, node: tree.Sum) -> Iterator[tuple[Operation, tree.Node, bool]]:
    for before, term in pairwise(node.terms):
        is_subtracted = isinstance(term, tree.Negation) and term.span == term.operand.span
        plus = _link(compiler, node, "-" if is_subtracted else "+", before, term)
        summand = term.operand if isinstance(term, tree.Negation) and is_subtracted else term
        yield plus, summand, is_subtracted


@rule(tree.Sum)
def _sum(compiler: Compiler, node: tree.Sum) -> Code:
    if len(node.terms) == 2:
        plus, summand, _ = next(_sum_links(compiler, node))
        return _binary(compiler, plus, node.terms[0], summand)
    first = compiler.something(node.terms[0])
    finish = at_place(compiler.session, node.span, Total.value)

    def compiled() -> Iterator[tuple[Operation, Code, bool]]:
        for plus, summand, is_subtracted in _sum_links(compiler, node):
            yield plus, compiler.something(summand), is_subtracted

    # A long pasted sum mostly runs once, and its code would slow the garbage collector if kept.
    kept, runs = list(compiled()) if len(node.terms) < _LONG_SUM else [], count()

    def run(frame: Frame) -> Value:
        if not kept and next(runs):
            kept[:] = compiled()
        value, steps = first(frame), iter(kept or compiled())
        for plus, summand, _ in steps:
            value = plus(value, summand(frame))
            if type(value) is Polynomial:
                total = Total(compiler.session, value)
                for plus, summand, is_subtracted in steps:
                    total.add(plus, summand(frame), is_subtracted)
                return finish(total)
        return value

    return run


@rule(tree.Negation)
def _negation(compiler: Compiler, node: tree.Negation) -> Code:
    inside, span = compiler.compile(node.operand), node.operand.span

    def run(frame: Frame) -> Value:
        value = inside(frame)
        return -value if type(value) is mpz else item_by_item(expressions.negate, value, span)

    return run


@rule(tree.Product)
def _product(compiler: Compiler, node: tree.Product) -> Code:
    steps, before = list[_Step](), node.first
    for sign, factor in node.rest:
        apply = _link(compiler, node, sign, before, factor)
        if sign == "/" and readings(compiler, factor):
            steps.append(
                _division(compiler, apply, factor, _link(compiler, node, "*", before, factor))
            )
        elif len(node.rest) == 1:
            return _binary(compiler, apply, node.first, factor)
        else:
            steps.append(_step(apply, compiler.compile(factor)))
        before = factor
    first = compiler.compile(node.first)

    def run(frame: Frame) -> Value:
        value = first(frame)
        for step in steps:
            value = step(value, frame)
        return value

    return run


def _step(apply: Operation, factor: Code) -> _Step:
    return lambda value, frame: apply(value, factor(frame))


def _division(compiler: Compiler, over: Operation, factor: tree.Node, times: Operation) -> _Step:
    """1/s(s + 3) is (1/s)·(s + 3), as 1/2x is x/2."""
    found = readings(compiler, factor)
    ways = [(r.holds, compiler.later(r.left), compiler.later(r.right)) for r in found]
    whole = compiler.later(factor)

    def step(value: Value, frame: Frame) -> Value:
        for holds, divisor, multiplier in ways:
            if holds(frame):
                return times(over(value, divisor(frame)), multiplier(frame))
        return over(value, whole(frame))

    return step


@rule(tree.Power)
def _power(compiler: Compiler, node: tree.Power) -> Code:
    def whole() -> Code:
        site = Site(node.span, "^", (node.base.span, node.exponent.span))
        return _binary(compiler, operation(compiler.session, site), node.base, node.exponent)

    return or_product(compiler, node, whole)


@rule(tree.Comparison)
def _comparison(compiler: Compiler, node: tree.Comparison) -> Code:
    session, site = compiler.session, Site(node.span, node.sign, (node.left.span, node.right.span))
    general = at_place(session, node.span, partial(compare, node.sign))
    return _binary(compiler, session.arithmetic.comparison(site, general), node.left, node.right)


@rule(tree.Logic)
def _logic(compiler: Compiler, node: tree.Logic) -> Code:
    conditions = [compiler.condition(operand) for operand in node.operands]
    if node.word == "not":
        return lambda frame: not conditions[0](frame)
    decisive = node.word == "or"

    def run(frame: Frame) -> Value:
        for condition in conditions:
            if condition(frame) is decisive:
                return decisive
        return not decisive

    return run


@rule(tree.Equations)
def _equations(compiler: Compiler, node: tree.Equations) -> Code:
    stated, session = _stated(compiler, node.body), compiler.session

    def run(frame: Frame) -> Value:
        outer, session.is_stating_equations = session.is_stating_equations, True
        try:
            return stated(frame)
        finally:
            session.is_stating_equations = outer

    return run


def _stated(compiler: Compiler, node: tree.Node) -> Code:
    if isinstance(node, tree.ListOf):
        items = [_stated(compiler, item) for item in node.items]
        return lambda frame: List([item(frame) for item in items])
    if isinstance(node, tree.Comparison) and node.sign == "=":
        sides = [(compiler.compile(side), side.span) for side in (node.left, node.right)]
        return lambda frame: Equation(*[operand(side(frame), span) for side, span in sides])
    return compiler.compile(node)
