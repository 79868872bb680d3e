"""Products in GF(2^m), on arrays of integers whose bit i is the coefficient of x^i.

The elements are numbered as in galois, which takes seconds to load.
"""

import numpy as np
from numpy.typing import ArrayLike

from lrc_core._gf2 import Indices

PRIMITIVE = 0b10
"""The element x, which generates the field because a Conway polynomial is primitive."""

_CONWAY_IN_HEX = """
3 7 b 13 25 5b 83 11d 211 46f 805 10eb 201b 40a9 8035 1002d
20009 41403 80027 1006f3 200065 401f61 800021 101e6a9
"""
CONWAY_POLYNOMIALS = {m: int(text, 16) for m, text in enumerate(_CONWAY_IN_HEX.split(), 1)}
"""The modulus of each degree from 1 to 24."""


def _modulus(degree: int) -> int:
    if degree in CONWAY_POLYNOMIALS:
        return CONWAY_POLYNOMIALS[degree]
    import galois

    return int(galois.conway_poly(2, degree))


def multiply(a: ArrayLike, b: ArrayLike, degree: int) -> Indices:
    """Multiply elementwise in GF(2^degree), by Horner's rule on the bits of ``b``.

    >>> multiply(2, [1, 2, 3], 2).tolist()
    [2, 3, 1]
    """
    a, b, modulus = np.asarray(a, np.int64), np.asarray(b, np.int64), _modulus(degree)
    product = np.zeros(np.broadcast_shapes(a.shape, b.shape), np.int64)
    for bit in reversed(range(degree)):
        product <<= 1
        product ^= (product >> degree) * modulus
        product ^= (b >> bit & 1) * a
    return product


def power(base: ArrayLike, exponent: ArrayLike, degree: int) -> Indices:
    """Raise to non-negative powers elementwise in GF(2^degree), by repeated squaring."""
    exponent = np.asarray(exponent, np.int64)
    result = np.ones(np.broadcast_shapes(np.shape(base), exponent.shape), np.int64)
    for bit in range(int(exponent.max(initial=0)).bit_length()):
        result = multiply(result, np.where(exponent >> bit & 1, base, 1), degree)
        base = multiply(base, base, degree)
    return result
