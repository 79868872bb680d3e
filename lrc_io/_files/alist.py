"""MacKay's alist form: the size (columns first), the weights, then each column's and row's ones."""

import re

import numpy as np

from lrc_core._gf2 import Bits
from lrc_io._files.lines import Line, check_size, fault, trimmed, watched, whole_numbers


def recognises(lines: list[Line]) -> bool:
    """Tell whether lines are laid out as an alist is, and as no table of 0s and 1s can be."""
    body = trimmed(lines)
    head = [text.split() for _, text in body[:4]]
    if len(head) < 3 or not all(re.fullmatch(r"\s*[0-9]{1,9}\s+\d+\s*", x) for _, x in body[:2]):
        return False
    if head[0] == [str(len(weights)) for weights in head[2:]] != ["2", "2"]:
        return True
    return len(body) >= int(head[0][0]) + 2 > 3 and any("2" in x.split() for _, x in body[2:])


def _places(line: Line, what: str, weight: int | None, most: int) -> list[int]:
    """Read the list of one column or row, which counts from 1 and may be padded with zeros."""
    places = [entry - 1 for entry in whole_numbers(line) if entry]
    weight = len(places) if weight is None else weight
    if not len(set(places)) == len(places) == weight:
        raise fault(
            line[0], f"{what} should list {weight} different places, not {len(set(places))}"
        )
    if max(places, default=-1) >= most:
        raise fault(line[0], f"{what} lists place {max(places) + 1}, but there are only {most}")
    return sorted(places)


def read(lines: list[Line]) -> Bits:
    """Read an alist, and check its parts against each other.

    The short form leaves out the two lines of weights, the lists of the rows, or both.
    """
    body = trimmed(lines)
    head = [whole_numbers(line) for line in body[:4]]
    if [len(numbers) for numbers in head[:2]] != [2, 2]:
        cause = "an alist starts with its two sizes, then its two largest weights"
        raise fault(body[0][0] if body else 1, cause)
    n, m = head[0]
    check_size(m, n, f"line {body[0][0]}")
    full = list(map(len, head[2:])) == ([n, m] if m else [n])
    if full:
        weights = [weight for side in head[2:] for weight in side]
        lists = [line for line in body[4:] if any(whole_numbers(line))]
        owners = [i for i, weight in enumerate(weights) if weight]  # An empty list may be blank.
    else:
        lists, owners = body[2:], list(range(n + m))
    if len(lists) > len(owners):
        raise fault(lists[len(owners)][0], "there are more lists than the size says")
    if len(lists) not in (len(owners), sum(i < n for i in owners)):
        raise fault(body[-1][0], f"the file is cut off after {len(lists)} of {len(owners)} lists")
    matrix = np.zeros((m, n), np.uint8)
    for i, line in zip(owners, watched(lists), strict=False):
        weight = weights[i] if full else None
        if i < n:
            matrix[_places(line, f"column {i + 1}", weight, m), i] = 1
        elif _places(line, f"row {i - n + 1}", weight, n) != matrix[i - n].nonzero()[0].tolist():
            raise fault(line[0], f"row {i - n + 1} disagrees with the lists of the columns")
    found = matrix.sum(axis=0).tolist(), matrix.sum(axis=1).tolist()
    if (
        (found[0] + found[1] != weights)
        if full
        else ([max(x, default=0) for x in found] != head[1])
    ):
        raise fault(body[2 if full else 1][0], "the weights disagree with the lists")
    return matrix


def write(matrix: Bits) -> bytes:
    """Write an alist with zero padding."""
    halves = [[(np.flatnonzero(v) + 1).tolist() for v in side] for side in (matrix.T, matrix)]
    weights = [[len(places) for places in half] for half in halves]
    largest = [max(side, default=0) for side in weights]
    lines = [list(matrix.shape[::-1]), largest, *weights]
    for half, size in zip(halves, largest, strict=True):
        lines += [places + [0] * (size - len(places)) for places in half]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()
