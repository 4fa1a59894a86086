"""Other root finders, each timed at its best and without its start-up."""

import multiprocessing
import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

TIME_LIMIT = 15  # seconds for one call


class Result(NamedTuple):
    seconds: float
    roots: list[tuple[str, str]]  # real and imaginary parts, as decimals


def best_time(call: Callable[[], object], budget: float = 1.0) -> float:
    """The shortest of as many runs as fit in `budget` seconds."""
    times: list[float] = []
    while sum(times) < budget and len(times) < 200:
        began = time.perf_counter()
        call()
        times.append(time.perf_counter() - began)
    return min(times)


def _timed(call: Callable[[], object]) -> tuple[float, object]:
    answers = []
    return best_time(lambda: answers.append(call())), answers[0]


def _run(command: list[str], text: str) -> str:
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, check=True, timeout=TIME_LIMIT
    )
    return done.stdout


def mpsolve(rising: list[int], digits: int) -> Result | None:
    """The fastest of its two algorithms, on one thread and on all."""
    results = []
    for options in [(f"-a{a}", f"-j{j}") for a in "su" for j in {1, os.cpu_count()}]:
        try:
            seconds, output = _timed(lambda o=options: _mpsolve(o, rising, digits))
        except subprocess.SubprocessError:
            continue
        roots = re.findall(r"\((\S+), (\S+)\)", output)
        results.append(Result(seconds - _mpsolve_start_up(options), roots))
    return min(results, default=None)


def _mpsolve(options: tuple[str, ...], rising: list[int], digits: int) -> str:
    head = f"Degree={len(rising) - 1};\nMonomial;\nReal;\nInteger;\n\n"
    command = ["mpsolve", *options, "-Ga", f"-o{digits}", "-Oc"]
    return _run(command, head + "\n".join(map(str, rising)) + "\n")


@cache
def _mpsolve_start_up(options: tuple[str, ...]) -> float:
    return best_time(lambda: _mpsolve(options, [-1, 2], 10))


def pari(function: str, rising: list[int], digits: int) -> Result | None:
    """By gp's own clock."""
    script = f"""default(realprecision, {digits}); p = Polrev({rising});
        best = oo; total = 0; runs = 1;
        {{while(total < 1000, t = getwalltime(); for(k = 1, runs, r = {function}(p));
            t = getwalltime() - t; total += t;
            if(t < 50, runs *= 2, best = min(best, t / runs)))}};
        print(best / 1000.); foreach(r, z, print(real(z), ",", imag(z)))"""
    try:
        seconds, *lines = _run(["gp", "-qf", "-s", "1G"], script).replace(" ", "").split()
    except subprocess.SubprocessError:
        return None
    return Result(float(seconds), [tuple(line.split(",")) for line in lines])


def _flint(rising: list[int], digits: int) -> Result:
    from flint import ctx, fmpz_poly

    ctx.dps = digits
    seconds, found = _timed(fmpz_poly(rising).complex_roots)
    parts = [(z.real.mid(), z.imag.mid()) for z, _ in found]
    return Result(seconds, [tuple(x.str(digits + 5, radius=False) for x in z) for z in parts])


def _mpmath(rising: list[int], digits: int) -> Result:
    """With as many steps and guard bits as it needs; its defaults fail on most rows."""
    import mpmath

    mpmath.mp.dps, guard = digits, 30 + 2 * max(map(int.bit_length, rising)) + 4 * digits
    seconds, found = _timed(lambda: mpmath.polyroots(rising[::-1], 10_000, extraprec=guard))
    return Result(seconds, [(str(z.real), str(z.imag)) for z in found])


def _within_limit(solver: Callable[..., Result]) -> Callable[[list[int], int], Result | None]:
    def limited(rising: list[int], digits: int) -> Result | None:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            try:
                return pool.apply_async(solver, (rising, digits)).get(TIME_LIMIT)
            except multiprocessing.TimeoutError:
                return None

    return limited


def installed() -> dict[str, Callable[[list[int], int], Result | None]]:
    programs = {"MPSolve": ("mpsolve", mpsolve), "PARI": ("gp", partial(pari, "polroots"))}
    peers = {name: solver for name, (program, solver) in programs.items() if shutil.which(program)}
    return {**peers, "FLINT": _within_limit(_flint), "mpmath": _within_limit(_mpmath)}
