"""NumPy's .npy form, without pickles."""

import io
import math
import warnings
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from lrc_core._errors import ParameterError
from lrc_core._gf2 import Bits, binary_array
from lrc_io._files.lines import check_size

MAGIC = b"\x93NUMPY"


def _array(content: bytes) -> NDArray[Any]:
    """Check the header's claims, and return a view of the data."""
    stream = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            if npy_format.read_magic(stream) == (1, 0):
                shape, by_column, kind = npy_format.read_array_header_1_0(stream)
            else:
                shape, by_column, kind = npy_format.read_array_header_2_0(stream)
    except (ValueError, TypeError, SyntaxError, TokenError):
        raise ParameterError("header: this is not a .npy file, or it is cut off.") from None
    if kind.kind not in "biufSU" or not kind.itemsize:
        raise ParameterError(f"header: the array holds {kind}, not numbers; pickles are refused.")
    if len(shape) == 2:
        check_size(shape[0], shape[1], "header")
    found, needed = len(content) - stream.tell(), math.prod(shape) * kind.itemsize
    if found != needed:
        cause = "the file is cut off" if found < needed else "more follows the array"
        raise ParameterError(f"{cause}: there are {found:,} bytes of data, not {needed:,}.")
    array = np.frombuffer(content, kind, offset=stream.tell())
    return array.reshape(shape, order="F" if by_column else "C")


def read(content: bytes) -> Bits:
    """Read an array with two axes."""
    return binary_array("array", _array(content), 2).copy()


def write(matrix: Bits) -> bytes:
    """Write unsigned bytes."""
    stream = io.BytesIO()
    np.save(stream, matrix, allow_pickle=False)
    return stream.getvalue()
