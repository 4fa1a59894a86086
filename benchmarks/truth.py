"""What a proof and a trace cost. Prints Markdown tables of CPU times."""

import gc
import io
import time
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from gal.algebra.numbers.precision import checked_bits
from gal.kernel.experiments.enclosing import Enclosing, Inputs
from gal.kernel.experiments.inventory import numbers_of
from gal.kernel.experiments.stabilization import stabilized
from gal.kernel.experiments.tracing import Tracing
from gal.kernel.experiments.truth import accuracy_bits
from gal.kernel.language.compiler import Compiler
from gal.kernel.language.deferred import Deferred, Experiment
from gal.kernel.language.errors import GalError, Source
from gal.kernel.language.interpreter import run
from gal.kernel.language.session import Session
from gal.kernel.language.syntax.parser import parse
from gal.widgets.browser.frames import FrameEncoder, outcome_at

DIGITS = 20
DEFINITIONS = """
    muller(n) := begin local a, b, c; a := 2.0; b := -4.0;
        for k := 2:n do begin c := 111 - 1130/b + 3000/(a*b); a := b; b := c end; b end$
    integral(n) := begin local t; t := log(1.2); for k := 1:n do t := 1/k - 5*t; t end$
    logistic(n) := begin local v; v := 0.1; for k := 1:n do v := 3.9*v*(1 - v); v end$
    versine(h) := (1 - cos(h))/h^2$
    root(a, b, c) := (-b + sqrt(b^2 - 4*a*c))/(2*a)$
    wilkinson20() := for k := 1:20 product (x - k*0.1)$
"""
PROOFS = {
    "Muller's recurrence, 300 steps": "muller(300)",
    "An integral's recurrence, 2,000 steps": "integral(2000)",
    "The logistic map, 1,000 steps": "logistic(1000)",
    "A sum of 5,000 square roots": "for k := 1:5000 sum sqrt(k)",
    "(1 − cos h)/h² at 1e-300": "versine(1e-300)",
    "The roots of a product of 20 factors": "dka(wilkinson20() + sqrt(2)*1e-9)",
}
TRACES = {
    "The quadratic formula": "root(1.0, 1e8, 1.0)",
    "An integral's recurrence, 18 steps": "integral(18)",
    "A sum of 5,000 square roots": "for k := 1:5000 sum sqrt(k*1.0)",
    "The logistic map, 100 steps": "logistic(100)",
    "A product of 20 linear factors": "wilkinson20()",
}


def experiment_of(text: str) -> Experiment:
    session = Session()
    run(session, Source("definitions", DEFINITIONS))
    node = parse(Source("benchmark", text))[0].node
    return Deferred.compiled(Compiler(session), node)({}).experiment()


def cpu_time(task: Callable[[], object]) -> float:
    # timeit turns the garbage collector off, but a user waits for it too.
    timer = timeit.Timer(task, gc.enable, time.process_time)
    count = max(1, timer.autorange()[0] // 4)
    return min(timer.repeat(5, count)) / count


def enclose(experiment: Experiment, bits: int) -> bool:
    """One run in intervals. Is it narrow enough?"""
    try:
        value = Enclosing(bits, Inputs()).run(experiment)
    except GalError:
        return False
    return all(accuracy_bits(n) >= checked_bits(DIGITS) for n in numbers_of(value))


def needed_bits(experiment: Experiment) -> int:
    low, high = 32, 64
    while not enclose(experiment, high):
        low, high = high, 2 * high
    while high - low > high // 50:
        middle = (low + high) // 2
        low, high = (low, middle) if enclose(experiment, middle) else (middle, high)
    return high


def print_proofs() -> None:
    print("| Problem | Bits needed | One run | `stabilize` | Ratio |\n|---|---|---|---|---|")
    for name, text in PROOFS.items():
        experiment = experiment_of(text)
        bits = needed_bits(experiment)
        once = cpu_time(partial(enclose, experiment, bits))
        whole = cpu_time(partial(stabilized, experiment, DIGITS, print))
        times = f"{once * 1e3:.1f} ms | {whole * 1e3:.1f} ms"
        print(f"| {name} | {bits:,} | {times} | {whole / once:.1f} |")


def print_traces() -> None:
    print("| Program | Plain | The trace | Ratio | With verdict and cure |\n|---|---|---|---|---|")
    for name, text in TRACES.items():
        experiment = experiment_of(text)
        trace = partial(Tracing, experiment, experiment.settings)
        plain, traced = cpu_time(experiment.run), cpu_time(trace)
        whole = cpu_time(lambda trace=trace: trace().report())
        times = f"{plain * 1e3:.2f} ms | {traced * 1e3:.1f} ms"
        print(f"| {name} | {times} | {traced / plain:.1f} | {whole * 1e3:.1f} ms |")


def print_precplot() -> None:
    x = np.geomspace(1e-10, 10, 401)

    def plain_figure() -> None:
        figure = Figure(figsize=(8.6, 4.2), dpi=200)
        axes = figure.add_subplot(xscale="log", title="Digits", xlabel="x", ylabel="digits")
        axes.plot(x, (1 - np.cos(x)) / x**2, label="formula")
        axes.legend()
        figure.savefig(io.BytesIO(), format="png")

    def precplot() -> None:
        view = run(Session(), Source("plot", "precplot((1 - cos(x))/x^2, x = [1e-10, 10])"))
        FrameEncoder().frame(outcome_at(view, {}, lambda _: None))

    ours, theirs = cpu_time(precplot), cpu_time(plain_figure)
    print("| `precplot`, 401 inputs | A matplotlib figure | Ratio |\n|---|---|---|")
    print(f"| {ours * 1e3:.0f} ms | {theirs * 1e3:.0f} ms | {ours / theirs:.2f} |")


if __name__ == "__main__":
    print_proofs()
    print()
    print_traces()
    print()
    print_precplot()
