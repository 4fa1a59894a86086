"""Pictures with sliders, for a GAL notebook or a Python one.

Each function gives a `View`, which shows itself in Jupyter and has a `save` method.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gal.widgets.controls import logslider, slider
    from gal.widgets.divisors import gcdplot
    from gal.widgets.factors import factorplot
    from gal.widgets.graphs import plot
    from gal.widgets.interaction import interact
    from gal.widgets.iteration import dkaplot
    from gal.widgets.roots import rootplot
    from gal.widgets.separation import sepplot
    from gal.widgets.view import View

__all__ = [
    "View", "dkaplot", "factorplot", "gcdplot", "interact", "logslider", "plot", "rootplot",
    "sepplot", "slider",
]  # fmt: skip

# `gal run` imports this package, and must not wait for NumPy.
_MODULES = {
    "View": "view",
    "dkaplot": "iteration",
    "factorplot": "factors",
    "gcdplot": "divisors",
    "interact": "interaction",
    "logslider": "controls",
    "plot": "graphs",
    "rootplot": "roots",
    "sepplot": "separation",
    "slider": "controls",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
