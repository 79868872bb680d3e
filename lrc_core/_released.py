"""The table of old module paths. Every name that a release offered is still found there."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from lrc_core._lazy import lazy_names

MOVED = {
    # A module, with any modules under it.
    "lrc_core.atlas.algebraic": "lrc_search._algebraic",
    "lrc_core.atlas.attempts": "lrc_search._attempts",
    "lrc_core.atlas.layouts": "lrc_search._layouts",
    "lrc_core.atlas.overview": "lrc_book._overview",
    "lrc_core.atlas.profiles": "lrc_search._profiles",
    "lrc_core.atlas.search": "lrc_search._search",
    "lrc_core.atlas.search_kernels": "lrc_search._search_kernels",
    "lrc_core.atlas.upper": "lrc_search._upper",
    "lrc_core.cli": "lrc_io._cli",
    "lrc_core.cli.server": "lrc_book._site.server",
    "lrc_core.cli.site": "lrc_book._site.builder",
    "lrc_core.display": "lrc_book._display",
    "lrc_core.files": "lrc_io._files",
    "lrc_core.paper": "lrc_book._paper",
    "lrc_core._page": "lrc_book._page",
    # One name of a module. Its home ends in ":name" if the name has changed too.
    "lrc_core:MatrixReading": "lrc_io",
    "lrc_core:examine_matrix": "lrc_io",
    "lrc_core:read_matrix": "lrc_io",
    "lrc_core:write_matrix": "lrc_io",
    "lrc_core.atlas.lookup:export": "lrc_book._site.lookup",
    "lrc_core.atlas.records:BOUND_HEADER": "lrc_search._data_files",
    "lrc_core.atlas.records:HEADER": "lrc_search._data_files",
    "lrc_core.atlas.records:write_bounds": "lrc_search._data_files",
    "lrc_core.atlas.records:write_seeds": "lrc_search._data_files",
    "lrc_core.bounds.programs:least_index": "lrc_search._rounded_program",
    "lrc_core.cli.commands:OUT_OF_BUDGET": "lrc_io._cli._check",
    "lrc_core.cli.commands:check": "lrc_io._cli._check",
    "lrc_core.codes.covers:Balls": "lrc_book._paper.listing",
    "lrc_core.codes.covers:lemma_1": "lrc_book._paper.listing",
    "lrc_core.codes.covers:list_balls": "lrc_book._paper.listing",
    "lrc_core.codes.covers:list_words": "lrc_book._paper.listing",
    "lrc_core.codes.covers:private_part": "lrc_book._paper.listing",
}


def _new_path(module: str) -> str | None:
    package, _, inner = module.rpartition(".")
    return MOVED.get(module, f"{MOVED[package]}.{inner}" if package in MOVED else None)


class OldModules:
    """Makes the import of an old path give the very module that has moved."""

    @classmethod
    def install(cls) -> None:
        """Go first: Python would load a second copy of a module under a moved package."""
        sys.meta_path.insert(0, cls())

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        """Claim the paths in the table."""
        loader: Any = self
        return ModuleSpec(name, loader) if _new_path(name) else None

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make the placeholder."""

    def exec_module(self, placeholder: ModuleType) -> None:
        """Replace the placeholder by the moved module."""
        sys.modules[placeholder.__name__] = import_module(str(_new_path(placeholder.__name__)))


def moved_from(module: str) -> dict[str, str]:
    """Return the home of each name that has left a module, which is given by its old path."""
    prefix = f"{module}:"
    return {old.removeprefix(prefix): MOVED[old] for old in MOVED if old.startswith(prefix)}


def moved_names(module: str) -> Callable[[str], Any]:
    """Return a ``__getattr__`` for a module, which finds the names that have left it."""
    return lazy_names(module, moved_from(module))
