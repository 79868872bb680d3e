"""The gate to numba, which takes half a second to load and longer to compile.

Small jobs are done in NumPy instead, with the same results, until a large one opens the gate.
"""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

INTERPRETED = os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")
"""Whether numba is told to leave the kernels as plain Python, which is very slow."""

_loaded: dict[str, Callable[..., Any]] = {}
_preferred = False


def prefer_kernels() -> None:
    """Send small jobs to the kernels too, which pays in a program that checks many codes."""
    global _preferred
    _preferred = True


def use_kernel(name: str, small: bool) -> bool:
    """Tell whether a job goes to a compiled kernel: a small one does only if that is ready."""
    return not small or _preferred or name in _loaded


def run_kernel(name: str, *arguments: Any) -> Any:
    """Call a function of ``codes.kernels``, loading or compiling it the first time."""
    if name in _loaded:
        return _loaded[name](*arguments)
    with interrupt_held():
        from lrc_core.codes import kernels

        result = getattr(kernels, name)(*arguments)
        _loaded[name] = getattr(kernels, name)
    return result


@contextmanager
def interrupt_held() -> Iterator[None]:
    """Deliver a Ctrl-C after the enclosed work. The compiler's callbacks would swallow it."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    held = []
    signal.signal(signal.SIGINT, lambda number, frame: held.append(frame))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            handler(signal.SIGINT, held[0])
