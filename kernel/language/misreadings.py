"""Text that is valid GAL, but that its writer may have meant otherwise."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from gal.kernel.language.errors import Source, Span
from gal.kernel.language.registry import find_command
from gal.kernel.language.session import Session
from gal.kernel.language.syntax import tree
from gal.kernel.language.syntax.cursor import Cursor
from gal.kernel.language.syntax.hints import COLUMN_ADVICE, FOREIGN_FUNCTIONS, FOREIGN_NAMES
from gal.kernel.language.syntax.lexer import Doubt
from gal.kernel.language.syntax.words import JUMPS, names_bound_by

_FACTOR_NAMES = frozenset("abcdkmnstxyz")
_SPELLED_LETTERS = frozenset(
    "alpha beta gamma delta eps epsilon zeta eta theta iota kappa lambda lam mu nu xi rho sigma "
    "tau phi chi psi omega hbar dt dx dy dz".split()
)
_LETTER_COMMANDS = {
    "N": "for a float write coef2float(a)",
    "O": "leave the order term of a series out",
}
_POLYNOMIAL_MAKERS = frozenset(
    "df int sub poly fromroots interpolate taylor charpoly chebyshev legendre hermite laguerre "
    "wilkinson quo rem gcd num den cancel chop primitive".split()
)
_DIGITS_SETTINGS = ("Digits", "fpprec", "realprecision")
_BRACKET = re.compile(r"\)*\(")
_SIGNED_ITEM = re.compile(r"\s[-+−]\S")


def suspicious(statement: tree.Node, session: Session) -> Iterator[Doubt]:
    """A note, with its place, for each doubtful spot."""
    if isinstance(statement, tree.Call) and statement.head.name.lower() in ("help", "clear"):
        return  # these only mention their names
    reader = _Reader(statement, session)
    yield from reader.on_statement(statement)
    places = set()
    for node in reader.nodes:
        for text, span in reader.on_node(node):
            if span not in places:
                places.add(span)
                yield text, span


@lru_cache(maxsize=1)
def _bound_in(source: Source) -> set[str]:
    return names_bound_by(Cursor(source).tokens)


def _between(left: tree.Node, right: tree.Node) -> str:
    return Span(left.span.source, left.span.end, right.span.start).text


def _is_number(node: tree.Node) -> bool:
    match node:
        case tree.Negation(_, operand):
            return _is_number(operand)
        case tree.Product(_, first, (("/", tree.Numeral()),)):
            return _is_number(first)
    return isinstance(node, tree.Numeral | tree.Imaginary)


def _has_gap_between_factors(node: tree.Node) -> bool:
    if isinstance(node, tree.Sum):
        return any(map(_has_gap_between_factors, node.terms))
    if isinstance(node, tree.Negation):
        return _has_gap_between_factors(node.operand)
    factors = _factors(node) if isinstance(node, tree.Product) else []
    return any(_between(*pair).strip("()").isspace() for pair in pairwise(factors))


def _factors(node: tree.Product) -> list[tree.Node]:
    return [node.first, *(factor for _, factor in node.rest)]


def _looks_applied(left: tree.Node, right: tree.Node) -> bool:
    """As df(F, x)(z) and (x^2 + 1)(0.5), whose last brackets a product would not need."""
    if not _BRACKET.match(left.span.source.text, left.span.end):
        return False
    if isinstance(right, tree.Block) and len(right.body) == 1:
        right = right.body[0]
    match left:
        case tree.Call(_, tree.Name(_, name)) if name.lower() in _POLYNOMIAL_MAKERS:
            return not isinstance(right, tree.Sum | tree.Power)
        case tree.Index():
            return not isinstance(right, tree.Sum | tree.Power)
    has_names = any(isinstance(part, tree.Name) for part in tree.walk(left))
    return isinstance(left, tree.Sum) and has_names and _is_number(right)


def _is_row(terms: tuple[tree.Node, ...], span: Span) -> bool:
    """Whether each sign has a gap before it and none after, as between the items of a row."""
    return len(_SIGNED_ITEM.findall(span.text)) >= len(terms) - 1


class _Reader:
    def __init__(self, statement: tree.Node, session: Session) -> None:
        self.session, self.source = session, statement.span.source
        self.nodes = list(tree.walk(statement))
        heads = {id(node.head) for node in self.nodes if isinstance(node, tree.Call)}
        heads |= {id(node.unit) for node in self.nodes if isinstance(node, tree.Imaginary)}
        heads |= {id(option[1]) for node in self.nodes if (option := tree.as_option(node))}
        self.nodes = [node for node in self.nodes if id(node) not in heads]
        self.names = {node.name for node in self.nodes if isinstance(node, tree.Name)}
        self.is_copied = "−" in statement.span.text
        self.has_unknowns = any(isinstance(n, tree.Equations | tree.Definition) for n in self.nodes)

    def is_free(self, name: str) -> bool:
        """Whether neither the session nor the text gives the name a meaning."""
        session = self.session
        is_known = session.is_bound(name) or name in session.definitions
        return not is_known and name not in _bound_in(self.source)

    def on_statement(self, node: tree.Node) -> Iterator[Doubt]:
        match node:
            case tree.Comparison(span, "=", tree.Name(_, name)) if self.session.is_bound(name):
                yield f"= only compares; to bind, write {name} := …", span
            case tree.Comparison(span, "=", tree.Call(_, head, (tree.Name(), *_))):
                if len(head.name) == 1 and head.name not in self.session.definitions:
                    yield f"= only compares; to define, write {head.name}(…) := …", span
            case tree.Comparison(span, "=", tree.Sum(), tree.Numeral()):
                has_calls = any(isinstance(part, tree.Call) for part in self.nodes)
                if not has_calls and any(map(self.is_free, self.names)):
                    yield "= only compares; for the roots of F = 0 write dka(F)", span
            case tree.Assignment(span, tree.Name(_, name)) if name in _DIGITS_SETTINGS:
                yield f"{name} is an ordinary variable; write declare precision: 30", span

    def on_node(self, node: tree.Node) -> Iterator[Doubt]:
        match node:
            case tree.Name(span, name):
                yield from self.on_name(name, span)
            case tree.Call(span, tree.Name(_, name)) if name.lower() in JUMPS:
                yield from self.on_name(name, span)
            case tree.Call(span, tree.Name(_, name), (argument,), False) if name in _FACTOR_NAMES:
                is_known = self.has_unknowns or not self.is_free(name)
                if not is_known and not isinstance(argument, tree.Name):
                    yield f"{name}(…) is an unknown function; for a product write {name}*(…)", span
            case tree.Call(span, tree.Name(_, name), (_,), False) if name in _LETTER_COMMANDS:
                if not self.has_unknowns and self.is_free(name):
                    yield f"{name}(…) is an unknown function; {_LETTER_COMMANDS[name]}", span
            case tree.Product():
                for left, right in pairwise(_factors(node)):
                    if left.span != right.span and not _between(left, right).strip(" ()"):
                        yield from self.on_neighbours(left, right)
            case tree.Numeral(span) if found := re.fullmatch(r"(\d+)([dD])([-+])(\d+)", span.text):
                product = "{}*{} {} {}".format(*found.groups())
                yield f"{span.text} was read as one float; for a product write {product}", span
            case tree.Imaginary(span, size, unit) if "." in size.text:
                if self.session.is_bound(unit.name):
                    advice = f"for an imaginary number write {size.text}*I"
                    yield f"{unit.name} has a value, so this is a product; {advice}", span
            case tree.Power(span, _, exponent):
                top = exponent.operand if isinstance(exponent, tree.Negation) else exponent
                if isinstance(top, tree.Imaginary) and self.is_free(top.unit.name):
                    advice = f"for a factor write {span.text.removesuffix(top.unit.name)}*I"
                    yield f"{top.span.text} was read as an imaginary exponent; {advice}", span
            case tree.ListOf(span, (item,)) if _has_gap_between_factors(item):
                yield "this list has one item; put commas between items, or * in a product", span
            case tree.ListOf(_, items):
                for item in items:
                    if isinstance(item, tree.Sum) and _is_row(item.terms, item.span):
                        yield "this sum is one item; put commas between items", item.span
            case tree.Sum(span, terms):
                yield from self.on_sum(terms, span)

    def on_sum(self, terms: tuple[tree.Node, ...], span: Span) -> Iterator[Doubt]:
        if all(map(_is_number, terms)) and re.search(r"\n\s*[-+−]\S", span.text):
            yield f"these lines were read as one sum; {COLUMN_ADVICE}", span
        elif all(map(_is_number, terms)) and _is_row(terms, span):
            yield "these numbers were read as one sum; put a list in square brackets", span
        elif found := re.match(r"10−(\d+)(?![\d.])", span.text):
            yield f"this was read as a difference; for an exponent write 1e-{found[1]}", span
        elif len(terms) == 2 and (found := re.fullmatch(r"([\d.]+) (e[-+]\d+)", span.text)):
            advice = f"for an exponent write {found[1]}{found[2]}"
            yield f"e was read as a variable; {advice}", span

    def on_name(self, name: str, span: Span) -> Iterator[Doubt]:
        if name.lower() in JUMPS and self.is_free(name):
            home = "a definition or block" if name.lower() == "return" else "a loop's body"
            yield f"{name} is only a name here; it acts as a statement in {home}", span
        elif name in FOREIGN_NAMES and self.is_free(name):
            yield f"{name} is a variable here; {FOREIGN_NAMES[name]}", span
        elif self.has_lost_its_superscript(name):
            yield f"{name} was read as one name; for a power write {name[0]}^{name[1:]}", span
        elif self.is_run_together(name) and self.is_free(name):
            yield f"{name} was read as one name; for a product write {'*'.join(name)}", span

    def has_lost_its_superscript(self, name: str) -> bool:
        """As x2 beside x, or in text whose minus sign shows that it was copied from a page."""
        if not re.fullmatch(r"[xyzst](?:[2-9]|[1-9]\d)", name) or f"{name[0]}1" in self.names:
            return False
        return (name[0] in self.names or self.is_copied) and self.is_free(name)

    def is_run_together(self, name: str) -> bool:
        """As xy, bx and 4ac, where a page prints no product sign."""
        if not 1 < len(name) == len(set(name)) <= 4 or name in _SPELLED_LETTERS:
            return False
        if set(name) <= self.names | set("xyz"):
            return True
        return bool(re.fullmatch("a?b?c?x?y?z?", name)) and len(self.nodes) > 1

    def on_neighbours(self, left: tree.Node, right: tree.Node) -> Iterator[Doubt]:
        """Two factors with no sign between them."""
        both, gap = left.span.to(right.span), _between(left, right)
        name = right.base if isinstance(right, tree.Power) else right
        word = name.name if isinstance(name, tree.Name) else ""
        match left:
            case tree.Name(_, first) if first.lower() in JUMPS:
                return
            case tree.Name(_, "mod"):
                yield "mod is a name of yours, so this is a product; write mod(a, b)", both
                return
            case tree.Call(span, tree.Name(place, "mod")) if place.start > span.start:
                yield "mod takes one factor, as / does; write a mod (2*b) or (a mod 2)*b", both
                return
            case tree.Name(_, first) if gap.startswith(" ") and (advice := self.on_word(first)):
                yield f"this was read as {first} times what follows; {advice}", both
                return
            case tree.Numeral(_, "0") if not gap and re.fullmatch(r"[xbo][0-9a-fA-F]+p?", word):
                yield "this was read as 0 times a variable; write numbers in decimal", both
                return
        if _looks_applied(left, right):
            advice = "to apply a polynomial, name it first, as in P := …; P(a)"
            yield f"this was read as a product; {advice}", right.span
        elif isinstance(right, tree.Numeral) and right.text.isdigit():
            yield f"this was read as a product; for a power write ^{right.text}", right.span
        elif (found := re.fullmatch(r"(\D)([2-9]|[1-9]\d+)", word)) and found[1] in self.names:
            if self.is_free(word):
                advice = f"for a power write {found[1]}^{found[2]}"
                yield f"{word} was read as one name; {advice}", name.span
        elif self.is_in_alphabetical_order(word) and isinstance(left, tree.Numeral):
            yield f"{word} was read as one name; for a product write {'*'.join(word)}", name.span

    def is_in_alphabetical_order(self, word: str) -> bool:
        """As the letters of a term are, 2pq or 3rst, and those of a name seldom."""
        is_term = len(word) > 1 and word.isalpha() and list(word) == sorted(set(word))
        is_lower = word.islower() and word not in _SPELLED_LETTERS and word not in FOREIGN_NAMES
        return is_term and is_lower and self.is_free(word)

    def on_word(self, word: str) -> str | None:
        """Advice on a word that is followed by a space and a value, as in `dka F`."""
        is_word = len(word) > 1 and word.isalpha() and word.isascii()
        if not is_word or word.lower() in _SPELLED_LETTERS or self.is_run_together(word):
            return None
        if not self.is_free(word):
            return None
        if find_command(word):
            return f"to call the command write {word}(…)"
        if word.lower() in FOREIGN_FUNCTIONS:
            return f"write {FOREIGN_FUNCTIONS[word.lower()]}"
        return "if that is meant, write * between them; help() lists what GAL has"
