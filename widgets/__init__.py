"""Pictures with sliders, for a GAL notebook or a Python one.

Each function gives a `View`, which shows itself in Jupyter and has a `save` method.
"""

from typing import TYPE_CHECKING

from gal.algebra.exports import export_lazily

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

export_lazily(__name__)
