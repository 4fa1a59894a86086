"""What the mathematics raises. A message says what is wrong and what to do about it."""


class AlgebraError(Exception):
    """The input has no answer, or none that can be vouched for."""


class DivisionByZeroError(AlgebraError, ZeroDivisionError):
    """A divisor is zero, or an interval that holds zero."""


class LimitError(AlgebraError):
    """The work was refused before it started, because it passes a stated limit."""


class ConvergenceError(AlgebraError):
    """An iteration could not reach the accuracy that was asked for."""
