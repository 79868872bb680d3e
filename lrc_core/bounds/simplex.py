"""An exact simplex method on python-flint's integer matrices.

Delsarte's programs mix coefficients from 1 to 2**n, far past the 53 bits of a double.
Their optimal bases are small, though, so each step solves only the square system of the
tight rows and the non-zero variables.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpz, fmpz_mat

from lrc_core._progress import Progress

Vector = list[Fraction]

STALLS_BEFORE_BLAND = 30
"""After this many steps of length zero, Bland's rule takes over. It is slow but cannot cycle."""


class _Scaled(NamedTuple):
    """A rational vector: a column of FLINT integers over one positive denominator."""

    top: Any
    unit: Any

    def fractions(self) -> Vector:
        return [Fraction(int(x), int(self.unit)) for x in self.top.entries()]


def _solve(square: Any, right: list[Any], places: list[int], size: int) -> _Scaled:
    """Solve a square system, and put the answer at ``places`` in a vector of zeros."""
    column = fmpz_mat(size, 1)
    if not places:
        return _Scaled(column, 1)
    top, unit = square.solve(fmpz_mat(len(right), 1, right)).numer_denom()
    for place, value in zip(places, top.entries(), strict=True):
        column[place, 0] = value
    return _Scaled(column, unit)


class _Vertex:
    """A corner of the feasible region: its ``basic`` variables make its ``tight`` rows equal 1."""

    def __init__(
        self, gains: Sequence[int], columns: Sequence[Sequence[int]], free: Sequence[bool]
    ) -> None:
        self.gains, self.free = gains, free
        self.entries = [[fmpz(x) for x in column] for column in columns]
        self.by_variable = fmpz_mat(self.entries)
        self.by_row = self.by_variable.transpose()
        self.basic: list[int] = []
        self.tight: list[int] = []
        self._locate()

    def _on_basic(self, right: list[Any]) -> _Scaled:
        return _solve(self.square, right, self.basic, len(self.gains))

    def _locate(self) -> None:
        """Compute the corner's ``point``, and the ``prices`` of its rows."""
        self.square = fmpz_mat([[self.entries[i][j] for i in self.basic] for j in self.tight])
        self.point = self._on_basic([1] * len(self.tight))
        gains = [self.gains[i] for i in self.basic]
        self.prices = _solve(self.square.transpose(), gains, self.tight, self.by_row.nrows())

    def _gaining_variable(self) -> tuple[int, int] | None:
        """Return the first variable whose change pays, with the sign of that change."""
        costs = (self.by_variable * self.prices.top).entries()
        for i, (gain, cost) in enumerate(zip(self.gains, costs, strict=True)):
            profit = gain * self.prices.unit - cost
            if profit > 0 or (profit < 0 and self.free[i]):
                return i, 1 if profit > 0 else -1
        return None

    def open_edge(self, *, bland: bool) -> Any:
        """Free one row or variable, and return the direction that gains; None at the optimum."""
        prices = self.prices.top
        overpriced = [j for j in self.tight if prices[j, 0] < 0]
        if (bland or not overpriced) and (gaining := self._gaining_variable()):
            variable, sign = gaining
            direction = self._on_basic([-sign * self.entries[variable][j] for j in self.tight])
            direction.top[variable, 0] = sign * direction.unit
            self.basic.append(variable)
            return direction.top
        if not overpriced:
            return None
        row = min(overpriced) if bland else min(overpriced, key=lambda j: prices[j, 0])
        direction = self._on_basic([-int(j == row) for j in self.tight])
        self.tight.remove(row)
        return direction.top

    def walk(self, direction: Any) -> bool:
        """Go on until a variable reaches zero or a row gets tight. Tell whether the point moved."""
        point, unit = self.point
        rates, levels = (self.by_row * direction).entries(), (self.by_row * point).entries()
        # A wall is (room before it, speed towards it, whether it is a row, its index).
        walls = [
            (point[i, 0], -direction[i, 0], False, i)
            for i in sorted(self.basic)
            if not self.free[i] and direction[i, 0] < 0
        ]
        walls += [(unit - levels[j], rate, True, j) for j, rate in enumerate(rates) if rate > 0]
        if not walls:
            raise ArithmeticError("The linear program is unbounded.")
        room, speed, is_row, index = walls[0]
        for wall in walls:
            if wall[0] * speed < room * wall[1]:
                room, speed, is_row, index = wall
        if is_row:
            self.tight.append(index)
        else:
            self.basic.remove(index)
        self._locate()
        return bool(room)


def maximise(
    gains: Sequence[int], columns: Sequence[Sequence[int]], free: Sequence[bool]
) -> tuple[Vector, Vector]:
    """Maximise gains . y subject to sum(y[i] columns[i]) <= 1, with y[i] >= 0 unless free.

    Return an optimal y and the optimal multipliers of the rows. The program must be bounded.
    """
    vertex, stalls = _Vertex(gains, columns, free), 0
    with Progress("Linear program", unit="pivot") as progress:
        while (direction := vertex.open_edge(bland=stalls > STALLS_BEFORE_BLAND)) is not None:
            stalls = 0 if vertex.walk(direction) else stalls + 1
            progress.advance()
    return vertex.point.fractions(), vertex.prices.fractions()
