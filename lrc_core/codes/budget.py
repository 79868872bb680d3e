"""The budget of an exact search, its state between calls, and its use of several cores."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from threading import RLock
from typing import Any, TypeVar

from lrc_core._progress import Progress

DEFAULT_BUDGET = 10**10
"""A step is about one operation on a 64-bit word, or a nanosecond of one core."""

CHUNK = 20_000_000
"""Steps in one call of a kernel. Ctrl-C and the progress bar act between calls."""

CORES = min(8, os.cpu_count() or 1)

Job = TypeVar("Job")
Result = TypeVar("Result")


class OutOfSteps(Exception):
    """Unwinds a search whose steps are used up."""


class Meter(Progress):
    """A progress bar that stops the search when its budget is spent."""

    _layout = "{desc}: {n_fmt} of at most {total_fmt} steps [{elapsed}]"

    def __init__(self, label: str, budget: int) -> None:
        super().__init__(label, budget)
        self.limit = budget

    @property
    def left(self) -> int:
        """Return the steps that remain."""
        return self.limit - self.done

    def spend(self, steps: int) -> None:
        """Pay for work that is about to be done."""
        if steps > self.left:
            raise OutOfSteps
        self.advance(steps)

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """Abandon the enclosed work once it has used ``steps``."""
        limit, self.limit = self.limit, min(self.limit, self.done + steps)
        try:
            with suppress(OutOfSteps):
                yield
        finally:
            self.limit = limit


class _Search:
    """A search that later calls resume, and that threads may share, one at a time.

    The attributes named in ``_FINDINGS`` are true at every moment and only improve, so they
    can be read without the lock. Its methods' half-done work is neither pickled nor copied.
    """

    _FINDINGS: tuple[str, ...]

    def __init__(self) -> None:
        self._lock = RLock()
        self._reset_methods()

    def _reset_methods(self) -> None:
        raise NotImplementedError

    @contextmanager
    def _exclusive(self) -> Iterator[None]:
        with self._lock:
            try:
                yield
            except (KeyboardInterrupt, MemoryError):
                # This may fall between marking work as done and recording what it found.
                self._reset_methods()
                raise

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            return {name: getattr(self, name) for name in self._FINDINGS}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name: state[name] for name in self._FINDINGS})
        _Search.__init__(self)


def in_parallel(work: Callable[[Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
    """Yield the results in order. Jobs run a few at a time, so the caller can stop early."""
    jobs = iter(jobs)
    while batch := list(islice(jobs, 2 * CORES)):
        if len(batch) == 1:
            yield work(batch[0])
        else:
            from concurrent.futures import ThreadPoolExecutor  # Small codes skip this import.

            with ThreadPoolExecutor(CORES) as pool:
                results = list(pool.map(work, batch))
            yield from results
