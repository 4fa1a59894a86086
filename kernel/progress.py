"""When progress is worth showing."""

import time

_PATIENCE, _INTERVAL = 1.0, 0.25  # seconds before the first report, and between reports


class ProgressClock:
    def __init__(self) -> None:
        self._showing = False
        self.restart()

    def restart(self) -> bool:
        """Start timing new work. Returns whether a report is showing and must be cleared."""
        was_showing, self._showing = self._showing, False
        self._next_report = time.monotonic() + _PATIENCE
        return was_showing

    def is_due(self) -> bool:
        if time.monotonic() < self._next_report:
            return False
        self._next_report, self._showing = time.monotonic() + _INTERVAL, True
        return True
