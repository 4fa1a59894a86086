"""Factor separation: Newton's method for G·H = F."""

import math
from collections.abc import Iterator
from typing import Any

from flint import acb_poly, ctx

from gal.algebra import numbers
from gal.algebra.errors import AlgebraError
from gal.algebra.numbers import Family
from gal.algebra.numbers.balls import from_acb, from_arb, to_acb
from gal.algebra.polynomials import Polynomial, as_polynomial, common_variables
from gal.algebra.polynomials.norms import rough_norm
from gal.algebra.printing import brief
from gal.algebra.reporting import note, progress
from gal.algebra.roots import limits
from gal.algebra.roots.accuracy import Accuracy
from gal.algebra.roots.bezout import Bezout, midpoints, norm
from gal.algebra.roots.diagnosis import failure, shared_root
from gal.algebra.roots.records import Separation, SeparationStep
from gal.algebra.roots.rounding import upper_bounds
from gal.algebra.roots.wide import log2_sizes
from gal.algebra.roots.workspace import workspace

_PATIENCE = 10  # steps that do not halve the best residual
_MOST_LINEAR_STEPS = 60


def sepfactor(f: Any, g0: Any, h0: Any, eps: Any = None) -> Separation:
    """G near g0 and H near h0 with ‖f - GH‖ ≤ eps·‖f‖ (default: the precision in force).

    Raises `SeparationError` if the factors share a close root, or the start is too far off.
    """
    steps = list(sepfactor_steps(f, g0, h0, eps))
    first, last = steps[0], steps[-1]
    if rough_norm(last.g - first.g) > rough_norm(first.g) / 2:
        note("G ended far from G0, so it may hold other roots than were meant; check it with dka")
    given = as_polynomial(f)
    if given.family > Family.FLOAT:
        errors = given.map_coefficients(numbers.uncertainty)
        if (level := rough_norm(errors) / rough_norm(given)) > last.residual:
            note(
                f"the factors are those of F's midpoints, which are only good to {brief(level, 2)}"
            )
    return Separation(last.g, last.h, tuple(step.residual for step in steps))


def sepfactor_steps(f: Any, g0: Any, h0: Any, eps: Any = None) -> Iterator[SeparationStep]:
    """The start and each step of `sepfactor`. A failure is raised after the steps that were made."""
    polynomials = [as_polynomial(p).map_coefficients(numbers.midpoint) for p in (f, g0, h0)]
    _check(*polynomials)
    return _steps(_Newton(*polynomials, Accuracy.of(eps)))


def _check(f: Polynomial, g: Polynomial, h: Polynomial) -> None:
    if len(variables := common_variables(f, g, h)) > 1:
        raise AlgebraError(
            f"sepfactor works in one variable, but here are {', '.join(map(str, variables))}; "
            "substitute numbers for all but one"
        )
    if g.is_constant or h.is_constant:
        raise AlgebraError("a start is constant; give G0 and H0 at least one root each")
    if g.degree() + h.degree() != f.degree():
        raise AlgebraError(
            f"the degrees of G0 and H0, {g.degree()} and {h.degree()}, do not add up to F's; "
            "give starts whose product is near F"
        )
    limits.SEPARATION_DEGREE.check(f.degree())


def _steps(newton: "_Newton") -> Iterator[SeparationStep]:
    start = best = step = newton.current()
    yield start
    idle_steps = linear_steps = 0
    is_linear = False
    while not newton.is_finished:
        if idle_steps > _PATIENCE or linear_steps > _MOST_LINEAR_STEPS or not newton.advance():
            raise failure(newton.target, start, best)
        before, step = step, newton.current()
        yield step
        progress(f"residual {brief(step.residual, 2)}")
        idle_steps = 0 if step.residual < best.residual / 2 else idle_steps + 1
        best = min(best, step, key=lambda s: s.residual)
        is_linear = step.residual > before.residual / 8
        linear_steps += is_linear
    # Towards a common root the residual falls too, but slowly, and the factors lack half the digits.
    if is_linear and linear_steps > 2 and (error := shared_root(best, 0.01)):
        raise error


class _Newton:
    def __init__(self, f: Polynomial, g: Polynomial, h: Polynomial, accuracy: Accuracy) -> None:
        self.target, self.accuracy = f, accuracy
        self.is_real = f.is_real and g.is_real and h.is_real
        self.bits = accuracy.carried
        with workspace():
            self.f, self.g, self.h = (self._balls(p) for p in (f, g, h))
            sizes = log2_sizes(self.g.coeffs() + self.h.coeffs())
            span = int(sizes.max() - sizes[sizes > -math.inf].min())
            self.bezout = Bezout(4 * self.bits + (64 + 2 * span) * f.degree() + 512)
            # The coefficient of G that stays as it is: the leading one, unless that is small.
            own = sizes[: g.degree() + 1]
            keeps_top = g.leading_number == 1 or own[-1] > own.max() - 3
            self.pivot = g.degree() if keeps_top else int(own.argmax())
            self._settle(self.g, self.h)

    def current(self) -> SeparationStep:
        g, h = self._polynomial(self.g), self._polynomial(self.h)
        return SeparationStep(g, h, self.residual)

    def advance(self) -> bool:
        with workspace():
            if self.error > -4 and self._rescaled():
                return True
            gain = max(0, min(-self.error, self.accuracy.wanted + self.error))
            corrections = self.bezout.solve(self.g, self.h, midpoints(self.rest), int(gain) + 40)
            if corrections is None:
                return False
            with ctx.workprec(self.bits + 64):
                dg, dh = corrections
                shift = dg[self.pivot] / self.g[self.pivot]
                self._settle(self.g + (dg - self.g * shift), self.h + (dh + self.h * shift))
            return self.g.degree() + self.h.degree() == self.f.degree()

    def _rescaled(self) -> bool:
        """A start that is only wrong by a constant factor, as monic starts for any F are."""
        with ctx.workprec(self.bits + 64):
            pairs = list(zip((self.g * self.h).coeffs(), self.f.coeffs(), strict=True))
            scale = sum(a.conjugate() * b for a, b in pairs) / sum(abs(a) ** 2 for a, _ in pairs)
            if not norm(self.f - self.g * self.h * scale) < norm(self.rest) / 2:
                return False
            self._settle(self.g, self.h * scale)
        return True

    def _settle(self, g: acb_poly, h: acb_poly) -> None:
        """Round the factors to the digits that eps needs, and bound the residual of just those."""
        # The product's terms may be far larger than F's, and then cancel.
        growth = log2_sizes([sum(map(abs, g.coeffs())) * norm(h) / norm(self.f)])[0]
        self.bits = max(self.bits, math.ceil(self.accuracy.wanted + growth + 3))
        with ctx.workprec(self.bits):
            self.g, self.h = (acb_poly([(+c.mid()).mid() for c in p.coeffs()]) for p in (g, h))
        self.f = self._balls(self.target)
        with ctx.workprec(2 * self.bits + 64):
            self.rest = self.f - self.g * self.h
        errors = log2_sizes([(norm(self.rest) / norm(self.f)).abs_upper()])
        self.error, (self.residual,) = float(errors[0]), upper_bounds(errors)
        self.is_finished = self.error < -self.accuracy.wanted - 1

    def _balls(self, p: Polynomial) -> acb_poly:
        with ctx.workprec(2 * self.bits + 64):
            return acb_poly([to_acb(c) for c in reversed(p.coefficients())])

    def _polynomial(self, p: acb_poly) -> Polynomial:
        falling = p.coeffs()[::-1]
        floats = [
            from_arb(c.real, self.bits) if self.is_real else from_acb(c, self.bits) for c in falling
        ]
        return Polynomial.from_coefficients(floats, self.target.variables[0])
