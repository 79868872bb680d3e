"""The account of what was read, and the choice among the matrices of a file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from lrc_core._gf2 import Bits
from lrc_io._files import _declared
from lrc_io._files.lines import Line, check_titles, fault, quote

if TYPE_CHECKING:
    from lrc_core.codes.binary_code import BinaryCode

_SKIPPED_SHOWN = 5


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

    def code(self, generator: bool = False) -> "BinaryCode":
        """Return the code with this check matrix, or generator matrix, if the file agrees."""
        from lrc_core.codes.binary_code import BinaryCode

        advice = f"{'leave out' if generator else 'give'} --generator (generator = {not generator})"
        if self._kind and (self._kind[0] == "generator") != bool(generator):
            raise fault(self._kind[1], f"the file declares a {self._kind[0]} matrix; {advice}")
        make = BinaryCode.from_generator_matrix if generator else BinaryCode.from_check_matrix
        code = make(self.matrix)
        n, k = code.length, code.dimension
        if self._dimensions and k not in self._dimensions:
            declared = n - k if n - k in self._dimensions else max(self._dimensions)
            advice = advice if declared == n - k else "correct the rows or that line"
            cause = f"the dimension is declared as {declared}, but the rows give {k}; {advice}"
            raise fault(self._dimensions[declared], cause)
        note = f"With more rows than columns and k = {k}, the matrix may be transposed."
        if len(self.matrix) > n and k == (n if generator else 0) and note not in self.notes:
            self.notes.append(note)
        return code

    def facts(self) -> list[tuple[str, str]]:
        """Return the account as (label, text)."""
        named = f" {quote(self.name)}" if self.name else ""
        facts = [("read", f"{_declared.shape(self.matrix)} matrix{named} ({self.form})")]
        for number, text in self.skipped[:_SKIPPED_SHOWN]:
            facts.append(("skipped", f"line {number}: {quote(text, 60)}" if number else text))
        if rest := self.skipped[_SKIPPED_SHOWN:]:
            facts.append(("skipped", f"{len(rest)} more"))
        return facts + [("note", note) for note in self.notes]


@dataclass
class Candidate:
    """One of a file's matrices, not yet read, with the text that belongs to it."""

    form: str
    read: Callable[[], Bits]
    line: int = 0
    name: str = ""
    prose: list[Line] = field(default_factory=list)  # What its own lines declare.
    titles: list[Line] = field(default_factory=list)
    comments: list[Line] = field(default_factory=list)
    labels: list[Line] = field(default_factory=list)  # A header or an index, once it is read.
    notes: list[str] = field(default_factory=list)

    def checked(self, heading: Sequence[Line] = ()) -> MatrixReading:
        """Read the matrix, and hold it to what is declared here or in the file's heading."""
        prose = sorted(self.prose + self.titles + self.comments)
        _declared.check_field(prose, heading)
        _declared.check_unchanged([x for x in self.titles if x[0] > self.line], self.name)
        matrix = _declared.sized(self.read(), prose, self.form == "flat list")
        check_titles(self.titles, matrix.shape[1])
        skipped = {(n, text.strip()) for n, text in self.titles + self.comments + self.labels}
        kind = _declared.kind(prose, self.name, self.line)
        dimensions = _declared.dimensions(prose, matrix.shape[1])
        return MatrixReading(
            matrix, self.form, self.name, sorted(skipped), self.notes, kind, dimensions
        )


def choose(candidates: list[Candidate], name: str | int | None) -> MatrixReading:
    """Read the only matrix, or the one with this name or place."""
    if not candidates:
        raise fault(0, "the file holds no matrix")
    labels, chosen = [], []
    for place, found in enumerate(candidates, 1):
        where = f" on line {found.line}" if found.line else ""
        labels.append(f"{place}: {quote(found.name) if found.name else 'unnamed'}{where}")
        if name is None or str(name) in (found.name, str(place)):
            chosen.append(found)
    if len(chosen) != 1:
        cause = "there is more than one matrix" if chosen else f"there is no matrix {name!r}"
        advice = "choose by name or number, with --matrix (name = ...)"
        raise fault(
            chosen[1].line if chosen else 0, f"{cause} ({'; '.join(labels[:10])}); {advice}"
        )
    if len(candidates) > 1:
        chosen[0].notes.append(f"This is one of the file's {len(candidates)} matrices.")
    return chosen[0].checked(candidates[0].titles + candidates[0].comments)
