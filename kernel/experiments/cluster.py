"""A map over Dask workers: local ones, started on demand, or those of a scheduler."""

from __future__ import annotations

import logging
import pickle
import threading
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any, TypeVar

from gal.algebra import reporting
from gal.algebra.threads import one_thread
from gal.kernel.experiments.local_cluster import LocalCluster
from gal.kernel.language.errors import GalError
from gal.kernel.language.session import on_workers_changed

_In = TypeVar("_In")
_Out = TypeVar("_Out")

_MOST_TASKS = 256
CONNECT_SECONDS, PATIENCE_SECONDS, _POLL_SECONDS = 5, 30, 0.2
_GO_LOCAL = "declare cluster: off runs sweeps in the kernel"
_OTHER_VERSION = "the workers cannot read the job ({}); install this version of GAL on the cluster"

# FLINT's precision is process-wide, so a worker with several threads takes turns.
_turn = threading.Lock()
_links: dict[str | int, _Link] = {}  # at most one, kept because starting takes seconds


def mapped(
    job: Callable[[_In], _Out], items: Sequence[_In], where: str | int
) -> Generator[_Out, None, None]:
    """`map(job, items)` on so many local workers, or on the scheduler at this address."""
    size = max(1, -(-len(items) // _MOST_TASKS))
    batches = [_packed((job, items[k : k + size])) for k in range(0, len(items), size)]
    link, futures = _link(where), None
    try:
        futures = link.submit(batches)
        for future in futures:
            yield from pickle.loads(link.result(future, futures))
    finally:
        if futures is None or not all(future.done() for future in futures):
            disconnect()  # which drops the waiting tasks, and stops local workers in mid-task


def run_batch(batch: bytes) -> bytes:
    try:
        job, items = pickle.loads(batch)
    except Exception as failure:
        raise GalError(_OTHER_VERSION.format(_cause(failure))) from None
    with _turn, one_thread():
        return _packed([job(item) for item in items])


def _packed(value: object) -> bytes:
    """Our own pickles, since Dask would take lists and tuples apart."""
    try:
        return pickle.dumps(value)
    except (pickle.PicklingError, AttributeError, TypeError, RecursionError):
        raise GalError(f"a value here cannot be sent between processes; {_GO_LOCAL}") from None


def _link(where: str | int) -> _Link:
    # Workers that were lost between two sweeps are replaced, or sought again, without a word.
    if where not in _links or not _links[where].answers():
        disconnect()
        _links[where] = _Link(where)
    return _links[where]


def disconnect() -> None:
    while _links:
        _links.popitem()[1].close()


on_workers_changed.append(disconnect)


class _Link:
    """A Dask client, whose failures become GAL errors."""

    def __init__(self, where: str | int) -> None:
        try:
            from distributed import Client
        except ImportError:
            advice = f'run pip install "dask[distributed]" cryptography, or else {_GO_LOCAL}'
            raise GalError(f"workers need Dask, which is missing; {advice}") from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self._where = where
        self._client: Any = None
        self._local = LocalCluster(where) if isinstance(where, int) else None
        try:
            contact = self._local.contact() if self._local else {"address": where}
            seconds = PATIENCE_SECONDS if self._local else CONNECT_SECONDS
            self._client = Client(set_as_default=False, timeout=seconds, **contact)  # type: ignore[no-untyped-call]
        except Exception as failure:
            problem = f"start {where} workers" if self._local else f"reach a scheduler at {where}"
            raise GalError(f"cannot {problem} ({_cause(failure)}); {_GO_LOCAL}") from None
        finally:
            if self._client is None:
                self.close()

    def close(self) -> None:
        """In the background, so that an interrupt is answered at once."""
        if self._local:
            self._local.end()
        if self._client is not None:
            threading.Thread(target=self._close_client, daemon=True).start()

    def _close_client(self) -> None:
        with suppress(Exception):  # its scheduler may be gone
            self._client.close(timeout=CONNECT_SECONDS)

    def answers(self) -> bool:
        return self._count_workers(CONNECT_SECONDS) is not None

    def _count_workers(self, seconds: float) -> int | None:
        """None if the scheduler is lost."""
        if self._client.status == "running":
            with suppress(Exception):
                return len(self._client.nthreads(callback_timeout=seconds))
        return None

    def submit(self, batches: list[bytes]) -> list[Any]:
        try:
            return list(self._client.map(run_batch, batches, pure=False))
        except Exception as failure:
            raise self._explained(failure) from None

    def result(self, future: Any, futures: Sequence[Any]) -> bytes:
        had_workers = time.monotonic()
        while True:
            try:
                packed: bytes = future.result(timeout=_POLL_SECONDS)
                return packed
            except TimeoutError:
                workers = self._count_workers(PATIENCE_SECONDS)
            except GalError:
                raise
            except Exception as failure:
                raise self._explained(failure) from None
            if workers is None:
                raise self._lost()
            had_workers = time.monotonic() if workers else had_workers
            if time.monotonic() - had_workers > PATIENCE_SECONDS:
                raise GalError(f"the cluster has no workers; start one, or {_GO_LOCAL}")
            done = sum(f.done() for f in futures)
            reporting.progress(f"sweep: {done / len(futures):.0%} done; workers: {workers}")

    def _explained(self, failure: Exception) -> GalError:
        from distributed import KilledWorker

        if isinstance(failure, KilledWorker):
            problem = "each worker that tried one value of this sweep died"
            return GalError(f"{problem}, most likely for lack of memory; try a smaller problem")
        if not self.answers():
            return self._lost()
        if isinstance(failure, CancelledError):
            return GalError(f"the scheduler cancelled the sweep; run it again, or {_GO_LOCAL}")
        if isinstance(failure, ImportError) or "deserializ" in str(failure):
            return GalError(_OTHER_VERSION.format(_cause(failure)))
        return GalError(f"the cluster failed ({_cause(failure)}); {_GO_LOCAL}")

    def _lost(self) -> GalError:
        if self._local:
            return GalError("the local workers were stopped; run the sweep again to start new ones")
        advice = f"check that it is running and run the sweep again, or {_GO_LOCAL}"
        return GalError(f"the connection to the scheduler at {self._where} was lost; {advice}")


def _cause(failure: Exception) -> str:
    return str(failure).partition("\n")[0][:120] or type(failure).__name__
