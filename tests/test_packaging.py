"""The wheel, installed outside the checkout, and the shape of the source."""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

import gal.algebra
import gal.widgets

ROOT = Path(__file__).parent.parent
LAYERS = ["algebra", "widgets", "kernel"]
SHIPPED = [*LAYERS, "notebooks"]


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for part in SHIPPED:
        shutil.copytree(ROOT / part, copy / part)
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=copy)
    return next((copy / "dist").glob("*-py3-none-any.whl"))


def test_the_wheel_holds_every_module_and_notebook(wheel):
    files = [
        f for part in SHIPPED for f in (ROOT / part).rglob("*") if f.suffix in (".py", ".ipynb")
    ]
    wanted = {f"gal/{f.relative_to(ROOT).as_posix()}" for f in files if ".ipynb_" not in str(f)}
    assert wanted <= set(zipfile.ZipFile(wheel).namelist())


def test_pip_alone_gives_a_working_kernel(wheel, tmp_path):
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    python = Path(paths["scripts"], "python")
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", wheel)
    # The dependencies are borrowed; a plain path entry does not bring the editable install along.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    script = (
        "import gal.algebra; from jupyter_client.manager import start_new_kernel\n"
        "manager, client = start_new_kernel(kernel_name='gal')\n"
        "print(gal.algebra.__file__, manager.kernel_spec.resource_dir, sep='\\n')\n"
        "client.execute_interactive('print(sturm(x^2 - 2))', timeout=60)\n"
        "manager.shutdown_kernel(now=True)"
    )
    environment = {name: value for name, value in os.environ.items() if name != "JUPYTER_PATH"}
    module, spec, answer = run(python, "-c", script, cwd=tmp_path, env=environment).splitlines()
    assert Path(module).is_relative_to(home)
    assert Path(spec).is_relative_to(home)
    assert answer == "2"


def imported_modules(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    ("layer", "forbidden"),
    [
        ("algebra", ("gal.widgets", "gal.kernel", "matplotlib", "ipy", "IPython")),
        ("widgets", ("gal.kernel", "matplotlib.pyplot")),
    ],
)
def test_imports_run_one_way(layer, forbidden):
    files = (ROOT / layer).rglob("*.py")
    assert not [(f.name, m) for f in files for m in imported_modules(f) if m.startswith(forbidden)]


@pytest.mark.parametrize("package", [gal.algebra, gal.widgets])
def test_every_public_name_is_documented(package):
    assert all(getattr(package, name).__doc__ for name in package.__all__)
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in package.__all__ if f"`{name}" not in manual] == []
