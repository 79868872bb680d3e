"""What comes in and goes out: matrix files and the ``lrc`` command."""

from typing import TYPE_CHECKING

from lrc_core._lazy import homes_in, lazy_names

__all__ = ["MatrixReading", "examine_matrix", "read_matrix", "write_matrix"]

if TYPE_CHECKING:
    from lrc_io._files import MatrixReading, examine_matrix, read_matrix, write_matrix
else:
    __getattr__ = lazy_names(__name__, homes_in(__name__, {"_files": __all__}))
