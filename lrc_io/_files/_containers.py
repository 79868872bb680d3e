"""Files of named values (JSON objects, .npz and .mat), and gzip. Sizes are checked first."""

import gzip
import io
import json
import math
import pickle
import subprocess
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from lrc_core._errors import ParameterError
from lrc_core._gf2 import Bits, binary_array
from lrc_io._files import npy
from lrc_io._files._reading import Candidate
from lrc_io._files.lines import MAX_BYTES, Line, check_bytes, check_size, fault

_MATLAB_NESTED = ("cell", "struct", "object", "function", "opaque", "unknown")

# SciPy's reader crashes Python on some damaged files, so it gets a process of its own.
_LOADMAT = """
import io, pickle, sys, scipy.io
content, names = pickle.load(sys.stdin.buffer)
pickle.dump(scipy.io.loadmat(io.BytesIO(content), variable_names=names), sys.stdout.buffer)
"""


@contextmanager
def _unpacking(form: str) -> Iterator[None]:
    """Turn the many kinds of error that the libraries raise on a damaged file into one."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except ParameterError:
        raise
    except Exception as error:
        raise ParameterError(f"the {form} file is damaged or cut off ({error}).") from None


def gunzip(content: bytes) -> bytes:
    """Unpack gzip, whose last four bytes state the size. They may lie."""
    stated = int.from_bytes(content[-4:], "little")
    check_bytes(stated, "the .gz file is cut off, or its content")
    with _unpacking(".gz"), gzip.open(io.BytesIO(content)) as stream:
        return stream.read(MAX_BYTES + 1)


def _matrix(form: str, name: str, value: Any) -> Bits:
    with _unpacking(form):
        if hasattr(value, "check_format"):
            value.check_format(full_check=True)  # SciPy trusts the indices of a sparse matrix.
        if hasattr(value, "shape"):
            check_size(value.shape[0], value.shape[-1], name)
    return binary_array(name, value, 2).copy()


def _candidates(
    form: str, items: Iterable[tuple[str, Any]], above: Iterable[Line] = ()
) -> list[Candidate]:
    """Take the tables as matrices, and the other values as their prose, such as "q: 2"."""
    candidates, prose = [], list(above)
    for name, value in items:
        if getattr(value, "shape", None) in [(), (1,), (1, 1)] and isinstance(value, np.ndarray):
            value = value.item()
        rows = isinstance(value, list) and value and isinstance(value[0], list)
        if rows or getattr(value, "ndim", 0) == 2:
            candidates.append(
                Candidate(form, partial(_matrix, form, name, value), 0, name, comments=prose)
            )
        else:
            prose.append((0, f"{name}: {value}"[:200]))
    return candidates


def _pairs(items: Iterable[tuple[str, Any]]) -> Iterator[tuple[str, Any]]:
    for name, value in items:
        yield from _pairs(value) if isinstance(value, tuple) else [(name, value)]


def json_object(text: str, above: list[Line]) -> list[Candidate]:
    """Look through a JSON object, and the objects in it."""
    try:
        items = list(_pairs(json.loads(text, object_pairs_hook=tuple)))
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "too large")
        number = len(above) + getattr(error, "lineno", 1)
        raise fault(number, f"the JSON object is damaged ({cause})") from None
    return _candidates("JSON object", items, [line for line in above if line[1].strip()])


def npz(content: bytes) -> list[Candidate]:
    """Look through what ``numpy.savez`` or ``scipy.sparse.save_npz`` wrote."""
    import zipfile

    with _unpacking("zip or .npz"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        if not all(name.endswith(".npy") for name in archive.namelist()):
            raise ParameterError("this is a spreadsheet or zip archive; export the matrix as CSV.")
        check_bytes(sum(member.file_size for member in archive.infolist()), "the unpacked file")
        arrays = {
            member.filename[:-4]: npy._array(archive.open(member).read(member.file_size))
            for member in archive.infolist()
        }
        if {"format", "shape", "data"} <= arrays.keys():
            from scipy.sparse import load_npz

            check_size(int(arrays["shape"][0]), int(arrays["shape"][-1]), "shape")
            return _candidates("sparse .npz", [("matrix", load_npz(io.BytesIO(content)))])
    return _candidates(".npz", arrays.items())


def mat(content: bytes) -> list[Candidate]:
    """Look through the numbers and texts of a MATLAB file, leaving cells and structures."""
    from scipy.io import whosmat

    stream: Any = io.BytesIO(content)
    with _unpacking(".mat"):
        listed = whosmat(stream)
        plain = [(name, shape) for name, shape, kind in listed if kind not in _MATLAB_NESTED]
        for name, shape in plain:
            check_size(shape[0], max(math.prod(shape[1:]), 1), name)
        check_size(1, 1 + sum(math.prod(shape) for _, shape in plain), "all variables together")
        request = pickle.dumps((content, [name for name, _ in plain]))
        command = [sys.executable, "-P", "-c", _LOADMAT]
        reader = subprocess.run(command, input=request, capture_output=True)
        if reader.returncode:
            raise ValueError("SciPy cannot read its values")
        values = pickle.loads(reader.stdout)
    left = [(name, f"a {kind}") for name, _, kind in listed if kind in _MATLAB_NESTED]
    return _candidates(".mat", [(name, values[name]) for name, _ in plain] + left)
