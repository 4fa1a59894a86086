"""The syntax tree. Sums and products are flat, so that a long one is not deep."""

from collections.abc import Iterator
from dataclasses import dataclass

from gal.kernel.language.errors import Span


@dataclass(frozen=True, slots=True)
class Node:
    span: Span


@dataclass(frozen=True, slots=True)
class Numeral(Node):
    """Kept as text, so that it can be read anew at another precision."""

    text: str


@dataclass(frozen=True, slots=True)
class Text(Node):
    text: str


@dataclass(frozen=True, slots=True)
class Constant(Node):
    word: str  # I, pi, true, false or nil


@dataclass(frozen=True, slots=True)
class Name(Node):
    name: str


@dataclass(frozen=True, slots=True)
class Imaginary(Node):
    """`2i`: a number while `i` is unbound, and a product otherwise."""

    size: Numeral
    unit: Name


@dataclass(frozen=True, slots=True)
class ListOf(Node):
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class SolutionOf(Node):
    """`{P(x) = …}`, as polysolve prints it."""

    variable: str
    functions: tuple[tuple[str, Node], ...]


@dataclass(frozen=True, slots=True)
class Sum(Node):
    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Negation(Node):
    operand: Node


@dataclass(frozen=True, slots=True)
class Product(Node):
    first: Node
    rest: tuple[tuple[str, Node], ...]  # each after its "*" or "/"


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Comparison(Node):
    sign: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Logic(Node):
    word: str  # and, or, not
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Equations(Node):
    """What stands before `, polysolve(…)`: there, `=` states an equation and tests nothing."""

    body: Node


@dataclass(frozen=True, slots=True)
class Call(Node):
    head: Name
    arguments: tuple[Node, ...]
    in_own_brackets: bool = False  # as in s(s + 3)


@dataclass(frozen=True, slots=True)
class Index(Node):
    target: Node
    position: Node


@dataclass(frozen=True, slots=True)
class Assignment(Node):
    target: Name | Index
    value: Node


@dataclass(frozen=True, slots=True)
class Definition(Node):
    name: str
    parameters: tuple[str, ...]
    body: Node


@dataclass(frozen=True, slots=True)
class Block(Node):
    local_names: tuple[str, ...]
    body: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class If(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(frozen=True, slots=True)
class While(Node):
    condition: Node
    body: Node


@dataclass(frozen=True, slots=True)
class Range(Node):
    first: Node
    last: Node
    step: Node | None = None


@dataclass(frozen=True, slots=True)
class For(Node):
    name: str
    over: Node
    action: str  # do, sum, product or collect
    body: Node


@dataclass(frozen=True, slots=True)
class Jump(Node):
    word: str  # return, break or continue
    value: Node | None = None


@dataclass(frozen=True, slots=True)
class Declaration(Node):
    setting: Name
    values: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Statement:
    node: Node
    shown: bool
    doubts: tuple[tuple[str, Span], ...] = ()  # notes on how its text was read


def as_option(node: Node) -> tuple[Name, Node] | None:
    """The two sides of `name = value`."""
    if isinstance(node, Comparison) and node.sign == "=" and isinstance(node.left, Name):
        return node.left, node.right
    return None


def walk(root: Node) -> Iterator[Node]:
    """`root` and every node under it."""
    pending: list[object] = [root]
    while pending:
        item = pending.pop()
        if isinstance(item, Node):
            yield item
            names: tuple[str, ...] = item.__match_args__  # its fields, with the span first
            pending.extend([getattr(item, name) for name in names[1:]])
        elif isinstance(item, tuple):
            pending.extend(item)
