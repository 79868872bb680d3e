"""Time one tool on some problems, in CPU seconds.

Usage: worker.py TOOL LIMIT PROBLEM... The tool is loaded and warmed up once. Each problem gets
a fork of that process, which is stopped after LIMIT seconds. For problem I it prints a line
"result I ANSWER SECONDS" for each run, or "stopped I". Only NumPy is assumed.
"""

import os
import resource
import signal
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

RUNS, SECONDS = 30, 0.5
WARM_UP = np.array([[j >> i & 1 for j in range(1, 32)] for i in range(5)])

Solver = Callable[[Any], int]


def distance_solver(tool: str) -> Solver:
    """Return a function from a check matrix to its distance, with no answer cached."""
    module = import_module(tool.split("-")[0])
    if tool == "lrc_core-compiled":
        import_module("lrc_core.codes._jit").prefer_kernels()
    if tool.startswith("lrc_core"):
        return lambda h: int(module.BinaryCode.from_check_matrix(h).minimum_distance())
    if tool == "komm":
        return lambda h: int(module.BlockCode(check_matrix=h).minimum_distance())
    if tool == "qldpc":
        return lambda h: int(module.codes.ClassicalCode(h).get_distance_exact())
    method = {"codedistance-bz": "BZDistMW", "codedistance-mitm": "MeetMiddleMW"}[tool]
    return lambda h: int(module.codeDistance(h, None, tB=1, method=method, params={})["d"])


def delsarte_solver(tool: str) -> Solver:
    """Return a function from (n, d) to the dimension that Delsarte's program allows."""
    if tool == "lrc_core":
        certificate = import_module("lrc_core.bounds.delsarte").delsarte_certificate
        return lambda cell: int(certificate(*cell).dimension)
    integer = import_module("sage.all__sagemath_modules").Integer
    bound = import_module("sage.coding.delsarte_bounds").delsarte_bound_hamming_space
    return lambda cell: int(bound(*map(integer, (*cell, 2))).floor()).bit_length() - 1


def cpu_seconds() -> float:
    """Read the clock this way because ``time.process_time`` is coarse while a timer runs."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


def repeat(solve: Solver, problem: Any, index: int) -> None:
    """Solve a problem at least twice, and again while there is time."""
    total = 0.0
    for run in range(RUNS):
        start = cpu_seconds()
        answer = solve(problem)
        seconds = cpu_seconds() - start
        print("\nresult", index, answer, seconds, flush=True)
        total += seconds if run else 0  # The first run may still have had something to load.
        if total > SECONDS:
            break


def main(tool: str, limit: str, *arguments: str) -> None:
    """Warm up on a small problem, then run each real one."""
    problems: list[Any]
    if arguments[0].endswith(".npy"):
        solve, problems = distance_solver(tool), [np.load(x).astype(np.int64) for x in arguments]
        solve(WARM_UP)
    else:
        solve, problems = delsarte_solver(tool), [[*map(int, x.split(","))] for x in arguments]
        solve([11, 4])
    for index, problem in enumerate(problems):
        if os.fork() == 0:
            try:
                signal.signal(signal.SIGPROF, signal.SIG_DFL)  # Sage installs a handler.
                signal.setitimer(signal.ITIMER_PROF, float(limit))
                repeat(solve, problem, index)
            finally:
                os._exit(0)
        if os.waitstatus_to_exitcode(os.wait()[1]) == -signal.SIGPROF:
            print("\nstopped", index, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
