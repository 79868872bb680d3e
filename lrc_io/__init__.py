"""What comes in and goes out: matrix files and the ``lrc`` command."""

from typing import TYPE_CHECKING

from lrc_core._lazy import serve_lazily

__all__ = ["MatrixReading", "examine_matrix", "read_matrix", "write_matrix"]
serve_lazily(globals(), {name: f"lrc_io._files:{name}" for name in __all__})

if TYPE_CHECKING:
    from lrc_io._files import MatrixReading, examine_matrix, read_matrix, write_matrix
