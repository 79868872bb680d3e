"""The paper's checkable claims. Each has a function that computes the evidence.

A check returns what it found, as text, and the verdict that this supports. The claim also
records the verdict that the book's prose explains; any other verdict stops the build.
"""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

REPRODUCED = "reproduced"
CARE = "needs care"
FALSE = "false as printed"
MISMATCH = "mismatch"

# What the check of a claim that holds amounts to.
PROVED = "proved"
EQUAL = "equal to print"
TESTED = "tested on examples"
RECOMPUTED = "recomputed"

SIGNS = {
    FALSE: ("✗", "#d55e00"),
    CARE: ("!", "#e69f00"),
    PROVED: ("✓", "#009e73"),
    EQUAL: ("=", "#0072b2"),
    TESTED: ("○", "#56b4e9"),
    RECOMPUTED: ("↻", "#999999"),
}
"""The sign and colour of each outcome, exceptions first."""

PAPER_NUMBERS = {
    "Proposition 1": 2,
    "Corollary 1": 3,
    "Lemma 1": 4,
    "Theorem 2": 5,
    "Theorem 3": 6,
    "Theorem 4": 7,
}
"""The paper numbers its definitions and results with one counter."""

Finding = tuple[str, str]
Check = Callable[[], Finding]


@dataclass(frozen=True)
class Claim:
    """One claim: its name, what the paper prints, and the chapter and cell that decide it."""

    chapter: int
    name: str
    printed: str
    check: Check
    explained: str
    evidence: str = TESTED
    cell: str = ""

    @property
    def title(self) -> str:
        """Return the name, with the paper's own number beside ours."""
        title = self.name
        for ours, number in PAPER_NUMBERS.items():
            title = title.replace(ours, f"{ours} (the paper’s {number})")
        return title

    @property
    def outcome(self) -> str:
        """Return the exception, or else the kind of evidence."""
        return self.evidence if self.explained == REPRODUCED else self.explained


CLAIMS: list[Claim] = []
_IN_WORDS = tomllib.loads(files("lrc_book").joinpath("data/claims.toml").read_text("utf-8"))


def claim(
    chapter: int, name: str, printed: str = "", explained: str = REPRODUCED, evidence: str = TESTED
) -> Callable[[Check], Check]:
    """Register a check. Its words in data/claims.toml have a place for the ``printed`` values."""
    cell, words = _IN_WORDS.get(name, ["", "{}"])

    def register(check: Check) -> Check:
        CLAIMS.append(
            Claim(chapter, name, words.format(printed), cache(check), explained, evidence, cell)
        )
        return check

    return register


def finding(computed: str, holds: object, verdict: str = REPRODUCED) -> Finding:
    """Give ``verdict`` if the evidence holds, and a mismatch otherwise."""
    return computed, verdict if holds else MISMATCH


def spaced(values: object) -> str:
    """Write a list of numbers briefly."""
    return str(values).strip("[]()")
