"""Writes commands.md and limits.md from the code itself: `make reference`."""

import importlib
import pkgutil
import re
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

| What | At most | Advice |
|---|---|---|
"""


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
    found: dict[Limit, None] = {}
    for name in ("gal.algebra", "gal.kernel", "gal.widgets"):
        for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
            constants = vars(importlib.import_module(module.name)).values()
            found |= {limit: None for limit in constants if isinstance(limit, Limit)}
    rows = (f"| {n.subject} | {n.most:,} {n.unit} | {n.advice} |\n" for n in found)
    return LIMITS + "".join(sorted(rows))


PAGES = {"commands.md": reference, "limits.md": limits}

if __name__ == "__main__":
    for page, write in PAGES.items():
        Path(__file__).with_name(page).write_text(write(), encoding="utf-8")
