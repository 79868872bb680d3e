"""The check that a chapter makes of its parameters."""

from numbers import Integral
from typing import Any

from lrc_core._errors import ParameterTypeError


class OutOfRangeError(ParameterTypeError):
    """A parameter has the wrong type or value. The live page then shows the parameters' cell."""


def in_range(**parameters: tuple[Any, ...]) -> None:
    """Refuse a parameter outside its range, given as (value, least, greatest) or (value, choices).

    >>> in_range(n=(15, 3, 64), name=("qr17", ["bch15", "qr17"]))
    """
    for name, (value, *allowed) in parameters.items():
        if len(allowed) == 2:
            is_integer = isinstance(value, Integral) and not isinstance(value, bool)
            is_inside = is_integer and allowed[0] <= value <= allowed[1]
            wanted = f"{'' if is_integer else 'an integer '}from {allowed[0]:,} to {allowed[1]:,}"
        else:  # The text must match too, since 4.0 == 4.
            is_inside = any(str(value) == str(x) and value == x for x in allowed[0])
            wanted = f"one of {', '.join(map(repr, allowed[0]))}"
        if not is_inside:
            raise OutOfRangeError(
                f"{name} must be {wanted}, not {value!r}; change it in the cell of parameters."
            )
