"""Writes commands.md and limits.md from the code itself: `make reference`."""

import importlib
import inspect
import pkgutil
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from gal.algebra.limits import Limit
from gal.kernel.language.registry import Command, commands

HEADING = """# Commands

<!-- Written by `make reference` from the docstrings in kernel/commands/. -->

`?name` shows the same text in a notebook. Square brackets mark what may be left out, and the line
after `>>>` is the output. Every example runs in the tests.
"""
LIMITS = """# Limits

<!-- Written by `make reference` from the `Limit` constants in the code. -->

Work beyond a limit is refused with an error, as a rule before it starts: FLINT aborts the whole
process when memory runs out. Sizes and times are estimates made from the input. Below the limits,
an interrupt answers within a second, and keeps the variables and the precision. Long native calls
run in a worker process for that reason. At the very limits of an exact number or of the precision,
one operation can take a second and a half.
"""
LIMIT_TOPICS = {
    "gal.kernel": "Programs and data",
    "gal.algebra": "Numbers and polynomials",
    "gal.algebra.roots": "Roots",
    "gal.algebra.approximate": "Approximate GCDs and factors",
    "gal.algebra.polysolver": "polysolve",
    "gal.algebra.toolkit": "The toolkit",
    "gal.widgets": "Pictures and controls",
}


def paragraph(text: str) -> str:
    if text.startswith((">>> ", " ")):
        return f"```\n{text}\n```"
    # Outside code spans, these would be Markdown's own marks.
    return re.sub(r"(`[^`]*`)|([*_<$\\])", lambda found: found[1] or f"\\{found[2]}", text)


def entry(command: Command) -> str:
    paragraphs = map(paragraph, command.documentation.split("\n\n"))
    return "\n\n".join([f"### {command.name}", f"`{command.signature.usage}`", *paragraphs])


def reference() -> str:
    in_order = sorted(commands().values(), key=lambda command: command.topic)
    index, sections = ["| Topic | Commands |", "|---|---|"], []
    for topic, group in groupby(in_order, key=lambda command: command.topic):
        members = list(group)
        anchor = re.sub(r"[^\w -]", "", topic.lower()).replace(" ", "-")
        index.append(f"| [{topic}](#{anchor}) | `{' '.join(c.name for c in members)}` |")
        sections += [f"## {topic}", *map(entry, members)]
    return "\n\n".join([HEADING.strip(), "\n".join(index), *sections]) + "\n"


def limits() -> str:
    rows: dict[str, list[str]] = {topic: [] for topic in LIMIT_TOPICS.values()}
    for module, limit in declared_limits():
        topic = LIMIT_TOPICS[max((p for p in LIMIT_TOPICS if module.startswith(p)), key=len)]
        most = f"{limit.most:,} {limit.unit}".rstrip()
        rows[topic].append(f"| {limit.subject} | {most} | {limit.advice} |\n")
    head = "| What | At most | Advice |\n|---|---|---|\n"
    return LIMITS + "".join(f"\n## {t}\n\n{head}{''.join(sorted(r))}" for t, r in rows.items())


def declared_limits() -> Iterator[tuple[str, Limit]]:
    """Each with the module that declares it, and not those that import it."""
    for package in ("gal.algebra", "gal.kernel", "gal.widgets"):
        for found in pkgutil.walk_packages(
            importlib.import_module(package).__path__, f"{package}."
        ):
            module = importlib.import_module(found.name)
            for name, value in vars(module).items():
                if isinstance(value, Limit) and f"\n{name} = " in inspect.getsource(module):
                    yield found.name, value


PAGES = {"commands.md": reference, "limits.md": limits}

if __name__ == "__main__":
    for page, write in PAGES.items():
        Path(__file__).with_name(page).write_text(write(), encoding="utf-8")
