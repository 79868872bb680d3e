"""The account of what was read, and the choice among the matrices of a file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING

from lrc_core._gf2 import Bits
from lrc_io._files._labels import Labels
from lrc_io._files.lines import Line, fault, quote

if TYPE_CHECKING:
    from lrc_core.codes.binary_code import BinaryCode

_SKIPPED_SHOWN = 5
_FLAGS = {"generator": "--generator (generator=True)", "check": "--parity-check (generator=False)"}


@dataclass
class MatrixReading:
    """A matrix, with its form, its name in the file, and the (number, text) of skipped lines."""

    matrix: Bits
    form: str
    name: str = ""
    skipped: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _kind: tuple[str, int] | None = field(default=None, repr=False)
    _dimensions: dict[int, int] = field(default_factory=dict, repr=False)
    _code_notes: list[str] = field(default_factory=list, repr=False)

    @property
    def kind(self) -> str:
        """Return "generator" if the file labels the matrix so, and otherwise "check"."""
        return self._kind[0] if self._kind else "check"

    def code(self, generator: bool | None = None) -> "BinaryCode":
        """Return the code. ``generator`` overrides :attr:`kind`, and :attr:`notes` then says so."""
        from lrc_core.codes.binary_code import BinaryCode

        generates = self.kind == "generator" if generator is None else generator
        kind, other = ("generator", "check") if generates else ("check", "generator")
        make = BinaryCode.from_generator_matrix if generates else BinaryCode.from_check_matrix
        code, notes = make(self.matrix), []
        n, k = code.length, code.dimension
        if self._kind and self.kind == other:
            notes.append(f"Its label says {other} matrix, but it is taken as a {kind} matrix.")
        elif generates and generator is None:
            notes.append("It is taken as a generator matrix, as its label says.")
        for declared, number in self._dimensions.items():
            cause = f"the dimension is declared as {declared}, but the rows give {k}"
            if declared not in (k, n - k):
                raise fault(number, f"{cause}; correct the rows or that line")
            if declared != k and generator is None:
                raise fault(number, f"{cause}; give {_FLAGS[other]}")
            notes += [f"This is the dual code: {cause}."] if declared != k else []
        if len(self.matrix) > n and (k == (n if generates else 0) or self.form == "alist"):
            notes.append("With more rows than columns, it may be transposed; see --transpose.")
        self.notes = [note for note in self.notes if note not in self._code_notes] + notes
        self._code_notes = notes
        return code

    def facts(self) -> list[tuple[str, str]]:
        """Return the account as (label, text)."""
        named = f" {quote(self.name)}" if self.name else ""
        facts = [("read", f"{_shape(self.matrix)} matrix{named} ({self.form})")]
        for number, text in self.skipped[:_SKIPPED_SHOWN]:
            facts.append(("skipped", f"line {number}: {quote(text, 60)}" if number else text))
        if rest := self.skipped[_SKIPPED_SHOWN:]:
            facts.append(("skipped", f"{len(rest)} more"))
        return facts + [("note", note) for note in self.notes]


def _shape(matrix: Bits) -> str:
    return f"{matrix.shape[0]} x {matrix.shape[1]}"


Rank = IntEnum("Rank", ["OTHER_NUMBERS", "VECTOR", "IN_SENTENCE", "MATRIX"])
"""With no name given, only the candidates of the highest rank count as the file's matrices."""


@dataclass
class Candidate:
    """One of a file's matrices, not yet read. It stands on the lines ``line`` to ``end``."""

    form: str
    read: Callable[[], Bits]
    labels: Labels = field(default_factory=dict)
    line: int = 0
    end: int = 0
    rank: Rank = Rank.MATRIX
    loose_rows: list[int] = field(default_factory=list)  # Their lines, if no bracket ends them.
    skipped: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        """Return the name that the file gives it, or ""."""
        return self.labels.get("name", (0, ""))[1]

    def reading(self) -> MatrixReading:
        """Read the matrix, and hold it to its labels. A flat list is cut into rows by its size."""
        number, q = self.labels.get("q", (0, "2"))
        if q.strip() != "2":
            raise fault(number, f"the matrix is declared over GF({q}), but only GF(2) is read")
        matrix, line = self.read(), {key: number for key, (number, _) in self.labels.items()}
        value = {key: int(text[:30]) for key, (_, text) in self.labels.items() if text.isdecimal()}
        size = {side: value[side] for side in ("rows", "columns") if side in value}
        rows = size.get("rows") or matrix.size // (size.get("columns") or matrix.size or 1)
        if self.form == "flat list" and rows and matrix.size % rows == 0:
            matrix = matrix.reshape(rows, -1)
        if size.items() - {("rows", matrix.shape[0]), ("columns", matrix.shape[1])}:
            said = " and ".join(f"{count} {side}" for side, count in size.items())
            raise fault(line[max(size)], f"the size says {said}, but it is {_shape(matrix)}")
        if "n" in value and value["n"] not in matrix.shape:  # It may be stored transposed.
            raise fault(line["n"], f"the length is declared as {value['n']}, not {matrix.shape[1]}")
        kind = (self.labels["kind"][1], line["kind"]) if "kind" in line else None
        dimensions = {value["k"]: line["k"]} if "k" in value else {}
        skipped = sorted({(number, text.strip()) for number, text in self.skipped})
        return MatrixReading(matrix, self.form, self.name, skipped, self.notes, kind, dimensions)


def choose(candidates: list[Candidate], name: str | int | None) -> Candidate:
    """Return the only matrix, or the one with this name or place."""
    if not candidates:
        raise fault(0, "the file holds no matrix")
    best = max(found.rank for found in candidates)
    listed, chosen = [], []
    for place, found in enumerate(candidates, 1):
        if found.rank == best or name is not None:
            where = f" on line {found.line}" if found.line else ""
            listed.append(f"{place}: {quote(found.name) if found.name else 'unnamed'}{where}")
            chosen += [found] if name is None or str(name) in (found.name, str(place)) else []
    if len(chosen) != 1:
        for found in chosen if not all(found.name for found in chosen) else []:
            found.read()  # A damaged row can cut a matrix in two, and is then the error to report.
        cause = "there is more than one matrix" if chosen else f"there is no matrix {name!r}"
        advice = f"({'; '.join(listed[:10])}); choose by name or number, with --matrix (name=...)"
        raise fault(chosen[1].line if chosen else 0, f"{cause} {advice}")
    if len(listed) > 1:
        chosen[0].notes.append(f"This is one of the file's {len(listed)} matrices.")
    return chosen[0]
