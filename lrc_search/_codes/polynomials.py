"""Polynomials over GF(2) as integers, and small fields as tables.

The families need millions of products, and galois's objects are too slow for that.
"""

from functools import cache

from flint import nmod_poly


def times(a: int, b: int) -> int:
    """Multiply two polynomials."""
    product = 0
    while b:
        product ^= a * (b & -b)
        b &= b - 1
    return product


def divided(a: int, b: int) -> tuple[int, int]:
    """Return the quotient and the remainder."""
    quotient = 0
    while (gap := a.bit_length() - b.bit_length()) >= 0:
        a, quotient = a ^ b << gap, quotient | 1 << gap
    return quotient, a


@cache
def cyclic_factors(n: int) -> list[tuple[int, int]]:
    """List the irreducible factors of x^n + 1 with their multiplicities.

    >>> cyclic_factors(6)
    [(3, 2), (7, 2)]
    """
    _, factors = nmod_poly([1, *[0] * (n - 1), 1], 2).factor()
    return sorted((sum(int(c) << i for i, c in enumerate(f.coeffs())), e) for f, e in factors)


def cyclic_divisors(n: int) -> list[int]:
    """List every divisor of x^n + 1."""
    divisors = [1]
    for factor, multiplicity in cyclic_factors(n):
        layer = divisors
        for _ in range(multiplicity):
            layer = [times(divisor, factor) for divisor in layer]
            divisors = divisors + layer
    return divisors


def powers_of_x(modulus: int, count: int) -> list[int]:
    """List 1, x, x^2, ... modulo a polynomial."""
    powers = [divided(1, modulus)[1]]
    while len(powers) < count:
        powers.append(divided(powers[-1] << 1, modulus)[1])
    return powers


class Field:
    """GF(2^degree), with elements as integers."""

    def __init__(self, degree: int) -> None:
        self.size = 2**degree
        cycles = (powers_of_x(p, self.size - 1) for p in range(self.size + 1, 2 * self.size, 2))
        self.powers = next(cycle for cycle in cycles if len(set(cycle)) == self.size - 1)
        self._logs = {x: i for i, x in enumerate(self.powers)}

    def times(self, a: int, b: int) -> int:
        """Multiply two elements."""
        return self.powers[(self._logs[a] + self._logs[b]) % (self.size - 1)] if a and b else 0

    def power(self, a: int, exponent: int) -> int:
        """Raise an element to a power; 0^0 is 1."""
        return self.powers[self._logs[a] * exponent % (self.size - 1)] if a else int(exponent == 0)


field = cache(Field)
