"""Values as Jupyter's MIME bundles."""

from gal.kernel.language.session import Session
from gal.kernel.language.values import Illustrated, Value
from gal.widgets.picture import Bundle, Picture

_LONGEST_LATEX = 40_000  # MathJax freezes the page on much more


def mime_bundle(value: Value, session: Session) -> Bundle:
    """LaTeX and plain text, abridged when the value is huge."""
    if isinstance(value, Picture):
        return value._repr_mimebundle_()
    if isinstance(value, str):
        return {"text/plain": value}, {}
    data = {"text/plain": session.text(value, abridged=True)}
    if isinstance(value, Illustrated) and value.latex is not None:
        latex = value.latex()
    else:
        latex = session.latex(value, abridged=True)
    if len(latex) <= _LONGEST_LATEX:
        data["text/latex"] = rf"$\displaystyle {latex}$"
    return data, {}


def companion_picture(value: Value, session: Session) -> Picture | None:
    """The compact picture that goes under a solver's result."""
    if isinstance(value, Illustrated) and value.picture is not None and session.settings.plots:
        return value.picture()
    return None
