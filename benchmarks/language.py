"""Loops beside PARI/GP and mpmath, start-up, and how time grows with the input.

Prints Markdown tables. `gp` must be on the path.
"""

import gc
import statistics
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import mpmath

from gal.kernel.language.interpreter import run
from gal.kernel.language.session import Session
from gal.kernel.language.syntax.files import source_from_text

LENGTH = 5_000
INPUTS: dict[str, Callable[[int], str]] = {
    "a script of n statements": lambda n: "\n".join(f"a{k} := (x + {k})^2$" for k in range(n)),
    "a sum of n like terms": lambda n: " + ".join(f"{k}*x" for k in range(n)),
    "a sum of n powers": lambda n: " + ".join(f"{k}*x^{k}" for k in range(n)),
    "the same with floats": lambda n: " + ".join(f"{k}.5*x^{k}" for k in range(n)),
    "a `for … sum` of n powers": lambda n: f"for k := 1:{n} sum k*x^k",
}


def add_floats() -> object:
    total, tenth = mpmath.mpf(0), mpmath.mpf("0.1")
    for _ in range(200_000):
        total += tenth
    return total


def fibonacci(n: object) -> object:
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def square_repeatedly() -> object:
    value = mpmath.mpf(1)
    for k in range(1, 200_001):
        value = (value * value + k) % 1_000_003
    return value


def apply_polynomial() -> object:
    coefficients = [1, 0, -3, 2, 0, -1]
    return sum(mpmath.polyval(coefficients, k * mpmath.mpf("1e-5")) for k in range(1, 50_001))


# Each loop in GAL, in GP, and in Python with mpmath's numbers.
LOOPS: dict[str, tuple[str, str, Callable[[], object]]] = {
    "200,000 float additions": (
        "s := 0.0$ for k := 1:200000 do s := s + 0.1; s",
        "s = 0.0; for(k = 1, 200000, s = s + 0.1); s",
        add_floats,
    ),
    "Fibonacci(24), by recursion": (
        "fib(n) := if n < 2 then n else fib(n - 1) + fib(n - 2)$ fib(24)",
        "fib = (n -> if(n < 2, n, fib(n - 1) + fib(n - 2))); fib(24)",
        lambda: fibonacci(mpmath.mpf(24)),
    ),
    "200,000 squarings modulo a prime": (
        "a := 1$ for k := 1:200000 do a := (a*a + k) mod 1000003; a",
        "a = 1; for(k = 1, 200000, a = (a*a + k) % 1000003); a",
        square_repeatedly,
    ),
    "a quintic at 50,000 floats": (
        "F := x^5 - 3x^3 + 2x^2 - 1$ for k := 1:50000 sum F(k*1e-5)",
        "F = x^5 - 3*x^3 + 2*x^2 - 1; sum(k = 1, 50000, subst(F, x, k*1e-5))",
        apply_polynomial,
    ),
}


def best_time(task: Callable[[], object], repeat: int) -> float:
    # timeit turns the garbage collector off, but a user waits for it too.
    return min(timeit.repeat(task, gc.enable, number=1, repeat=repeat))


def cpu_time(task: Callable[[], object], repeat: int) -> float:
    return min(timeit.repeat(task, gc.enable, time.process_time, number=1, repeat=repeat))


def in_gp(program: str) -> tuple[float, float]:
    """The best CPU time of ten runs at GP's least precision, and the value."""
    timed = "best = oo; for(r = 1, 10, gettime(); v = job(); "
    script = (
        f"\\p 19\njob() = {program}\n{timed}best = min(best, gettime())); print(best); print(v)"
    )
    done = subprocess.run(["gp", "-q"], input=script, capture_output=True, text=True, check=True)
    milliseconds, value = done.stdout.split()[-2:]
    return int(milliseconds) / 1000, float(value)


def print_loops() -> None:
    print("| Loop | GAL | PARI/GP | mpmath | GAL over GP |\n|---|---|---|---|---|")
    ratios = []
    for name, (ours, gp, in_python) in LOOPS.items():
        job = partial(run, Session(), source_from_text(name, ours))
        gal_time, (gp_time, value) = cpu_time(job, 5), in_gp(gp)
        assert abs(job() / value - 1) < 1e-9
        times = (f"{t * 1e3:.0f} ms" for t in (gal_time, gp_time, cpu_time(in_python, 2)))
        ratios.append(gal_time / gp_time)
        print(f"| {name} | {' | '.join(times)} | {ratios[-1]:.1f} |")
    print(f"| Geometric mean | | | | {statistics.geometric_mean(ratios):.1f} |")


def print_start_up() -> None:
    commands = [
        [str(Path(sys.executable).with_name("gal")), "run", "-"],
        [sys.executable, "-c", "import numpy, mpmath"],
    ]
    ours, theirs = (
        best_time(partial(subprocess.run, c, input=b"1+1", capture_output=True, check=True), 15)
        for c in commands
    )
    print("| `gal run` on `1+1` | `import numpy, mpmath` | Ratio |\n|---|---|---|")
    print(f"| {ours * 1e3:.0f} ms | {theirs * 1e3:.0f} ms | {ours / theirs:.2f} |")


def print_growth() -> None:
    print(f"| Input | n = {LENGTH:,} | n = {10 * LENGTH:,} | Ratio |\n|---|---|---|---|")
    for name, write in INPUTS.items():
        sources = (source_from_text(name, write(n)) for n in (LENGTH, 10 * LENGTH))
        short, long = (best_time(partial(run, Session(), source), 2) for source in sources)
        print(f"| {name} | {short:.2f} s | {long:.2f} s | {long / short:.1f} |")


if __name__ == "__main__":
    print_loops()
    print()
    print_start_up()
    print()
    print_growth()
