"""What the chapters show: sentences, tables, formulas, figures and sliders."""

from lrc_book._display.text import WrongResultError, formula, require, say, table
from lrc_core._arguments import integer
from lrc_core._released import moved_from, moved_names

__all__ = ["WrongResultError", "formula", "integer", "require", "say", "table"]
__all__ += moved_from("lrc_core.display")
__getattr__ = moved_names("lrc_core.display")
