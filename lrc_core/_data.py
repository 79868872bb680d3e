"""The data files that ship with the packages. Each describes itself in its comments."""

from pathlib import Path

DATA = Path(__file__).parent / "data"


def read_fields(path: Path, separator: str | None = " | ") -> list[list[str]]:
    """Split each line that is no comment into its fields."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split(separator) for line in lines if not line.startswith("#")]
