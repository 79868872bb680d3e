"""Files of named values (JSON objects, .npz and .mat), and gzip. Sizes are checked first."""

import gzip
import io
import json
import math
import pickle
import re
import subprocess
import sys
from collections.abc import Iterable
from functools import cache, partial
from typing import Any

import numpy as np

from lrc_core._errors import ParameterError
from lrc_core._gf2 import Bits, binary_array
from lrc_io._files import npy
from lrc_io._files._labels import Labels, kind_of
from lrc_io._files._reading import Candidate
from lrc_io._files.lines import MAX_BYTES, Line, check_bytes, check_size, fault, watched

_Named = Iterable[tuple[str, Any]]
_MATLAB_NESTED = ("cell", "struct", "object", "function", "opaque", "unknown")

# SciPy's reader crashes Python on some damaged files, so it gets a process of its own.
_LOADMAT = """
import io, pickle, sys, scipy.io
content, names = pickle.load(sys.stdin.buffer)
pickle.dump(scipy.io.loadmat(io.BytesIO(content), variable_names=names), sys.stdout.buffer)
"""


def gunzip(content: bytes) -> bytes:
    """Unpack gzip, whose last four bytes state the size. They may lie."""
    stated = int.from_bytes(content[-4:], "little")
    check_bytes(stated, "the .gz file is cut off, or its content")
    with npy.unpacking(".gz"), gzip.open(io.BytesIO(content)) as stream:
        return stream.read(MAX_BYTES + 1)


def _matrix(form: str, name: str, value: Any) -> Bits:
    with npy.unpacking(form):
        if hasattr(value, "check_format"):
            value.check_format(full_check=True)  # SciPy trusts the indices of a sparse matrix.
        if hasattr(value, "shape"):
            check_size(value.shape[0], value.shape[-1], name)
    if isinstance(value, list):
        value = [binary_array(f"{name}[{i}]", row, 1) for i, row in enumerate(watched(value))]
    return binary_array(name, value, 2).copy()


def _label(key: str, value: Any) -> Labels:
    """Return what a named value, such as "q": 2 or "type": "generator", says of the matrices."""
    if key == "shape" and np.shape(value) == (2,):
        return _label("rows", value[0]) | _label("columns", value[1])
    key = {"nrows": "rows", "ncols": "columns", "cols": "columns", "field": "q"}.get(key, key)
    number = re.fullmatch(r"(?:GF\()?(\d[\d^]*)(?:\.0)?\)?", str(value))
    if number and key in ("n", "k", "q", "rows", "columns"):
        return {key: (0, number[1])}
    return kind_of(key if value is True else str(value) if key in ("type", "kind") else "", 0)


def _candidates(form: str, items: _Named, above: Iterable[Line] = ()) -> list[Candidate]:
    """Take the tables as matrices. The other values may label them, and are listed as skipped."""
    candidates, labels, skipped = [], Labels(), list(above)
    for name, value in items:
        if getattr(value, "shape", None) in [(), (1,), (1, 1)] and isinstance(value, np.ndarray):
            value = value.item()
        first = value[0] if isinstance(value, list) and value else None
        is_strings = isinstance(first, str) and re.fullmatch("[01][01 ]+", first)
        if isinstance(first, list) or is_strings or getattr(value, "ndim", 0) == 2:
            own = {"name": (0, name)} | kind_of(name, 0)
            read = partial(_matrix, form, name, value)
            candidates.append(Candidate(form, read, own, skipped=skipped))
        else:
            labels |= _label(name, value)
            skipped.append((0, f"{name}: {value}"[:200]))
    for found in candidates:
        found.labels = labels | found.labels
    return candidates


def _pairs(items: _Named) -> _Named:
    for name, value in items:
        yield from _pairs(value) if isinstance(value, tuple) else [(name, value)]


def json_object(text: str, above: list[Line]) -> list[Candidate]:
    """Look through a JSON object, and the objects in it. ``above`` are the comments before it."""
    start = re.search(r"(?:\A\ufeff?|[\r\n])\s*(?=\{)", text)
    decoder = json.JSONDecoder(object_pairs_hook=tuple, parse_float=cache(float))  # To save memory.
    try:
        pairs, end = decoder.raw_decode(text, start.end() if start else 0)
        if re.match(r"[\s,]*\{", text[end:]):
            raise json.JSONDecodeError("another follows it", text, end)
    except (ValueError, RecursionError) as error:
        cause = f"the JSON object is damaged ({getattr(error, 'msg', 'too large')})"
        raise fault(getattr(error, "lineno", 1), cause) from None
    return _candidates("JSON object", _pairs(pairs), above)


def npz(content: bytes) -> list[Candidate]:
    """Look through what ``numpy.savez`` or ``scipy.sparse.save_npz`` wrote."""
    import zipfile

    with npy.unpacking("zip or .npz"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        if not all(name.endswith(".npy") for name in archive.namelist()):
            raise ParameterError("this is a spreadsheet or zip archive; export the matrix as CSV.")
        check_bytes(sum(member.file_size for member in archive.infolist()), "the unpacked file")
        arrays = {
            member.filename[:-4]: npy.array(archive.open(member).read(member.file_size))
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
    with npy.unpacking(".mat"):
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
