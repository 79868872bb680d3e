"""What the chapters show: sentences, tables, formulas, figures and sliders."""

from lrc_book._display.text import WrongResultError, formula, require, say, table
from lrc_core._arguments import integer

__all__ = ["WrongResultError", "formula", "integer", "require", "say", "table"]
__all__ += ["explore", "show_matrix"]  # The table of moved names finds these.
