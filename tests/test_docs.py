"""The manual's examples are true, its links lead somewhere, and its reference is current."""

import doctest
import re
import runpy
from pathlib import Path

import pytest

from support import check_examples

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
GAL_BLOCK = re.compile(r"^```\w*\n(>>> .*?)^```", re.MULTILINE | re.DOTALL)


def read(page):
    return page.read_text(encoding="utf-8")


def test_the_reference_is_current():
    build = runpy.run_path(str(DOCS / "build_reference.py"))
    for page, write in build["PAGES"].items():
        assert read(DOCS / page) == write(), "run `make reference`"


@pytest.mark.parametrize("name", ["language.md", "numbers.md"])
def test_gal_examples(gal, name):
    assert check_examples(gal, "\n".join(GAL_BLOCK.findall(read(DOCS / name)))) > 0


def test_python_examples():
    failed, attempted = doctest.testfile(
        str(DOCS / "python.md"), module_relative=False, encoding="utf-8"
    )
    assert attempted and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)", read(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []
