import numpy as np
import pytest


@pytest.fixture
def marked():
    """The data of the mark that has a label, or of the first mark of a kind."""

    def find(panel, wanted):
        for mark in panel.marks:
            if mark.label == wanted or type(mark) is wanted:
                return next(
                    getattr(mark, f)
                    for f in ("at", "paths", "outlines", "texts", "values")
                    if hasattr(mark, f)
                )
        raise LookupError(wanted)

    return find


@pytest.fixture
def encloses():
    """Whether outlines wind around a point."""

    def winding(outlines, point):
        turns = sum(np.angle((ring[1:] - point) / (ring[:-1] - point)).sum() for ring in outlines)
        return abs(turns) > 1

    return winding
