"""The table of moved names. Every name that a release offered is still found there."""

import sys
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from lrc_core._lazy import serve_lazily

# A module, with any modules under it.
MOVED = {
    "lrc_core.atlas.algebraic": "lrc_search._families.classical",
    "lrc_core.atlas.attempts": "lrc_search._moves.on_a_layout",
    "lrc_core.atlas.layouts": "lrc_search._moves.layouts",
    "lrc_core.atlas.overview": "lrc_book._overview",
    "lrc_core.atlas.profiles": "lrc_search._bounds.profiles",
    "lrc_core.atlas.search": "lrc_search._moves.rounds",
    "lrc_core.atlas.search_kernels": "lrc_search._moves.layout_kernels",
    "lrc_core.atlas.upper": "lrc_search._bounds.table",
    "lrc_core.cli": "lrc_io._cli",
    "lrc_core.cli.server": "lrc_book._site.server",
    "lrc_core.cli.site": "lrc_book._site.builder",
    "lrc_core.display": "lrc_book._display",
    "lrc_core.files": "lrc_io._files",
    "lrc_core.paper": "lrc_book._paper",
    "lrc_core._page": "lrc_book._page",
}

# The old module, the new one, and the names that went there. "old=new" is a change of name.
MOVED_NAMES = """
lrc_core.atlas.lookup       lrc_book._site.lookup  export
lrc_core.atlas.lookup       lrc_book._released.overview  nonzero_code
lrc_core.atlas.lookup       lrc_book._whole_table  shipped
lrc_core.atlas.overview     lrc_book._released.overview  CONSTRUCTION_DISTANCE open_runs overview
lrc_core.atlas.records      lrc_search._data_files  BOUND_HEADER HEADER write_bounds write_seeds
lrc_core.bounds.balls       lrc_book._released.minimiser  describe every_ball
lrc_core.bounds.classical   lrc_book._released.minimiser  cadambe_mazumdar_terms
lrc_core.bounds.delsarte    lrc_core.bounds.delsarte  MAX_LENGTH=MAX_PROGRAM_LENGTH
lrc_core.bounds.packing     lrc_book._released.minimiser  Packing packing_candidates
lrc_core.bounds.packing     lrc_book._released.minimiser  packing_minimiser
lrc_core.bounds.programs    lrc_search._bounds.rounded_program  least_index
lrc_core.cli.commands       lrc_io._cli._check  OUT_OF_BUDGET check
lrc_core.codes.binary_code  lrc_core.codes.binary_code  MAX_LENGTH=MAX_CODE_LENGTH
lrc_core.codes.covers       lrc_book._paper.listing  Balls lemma_1 list_balls list_words
lrc_core.codes.covers       lrc_book._paper.listing  MAX_LISTED_DIMENSION private_part
lrc_core.constructions      lrc_book._examples  bch_code field matrix_b
lrc_core.constructions      lrc_book._examples  repeat_coordinate shorten shuffled
lrc_core.constructions      lrc_book._released.outputs  element_names
lrc_core.display            lrc_book._released.outputs  explore show_matrix
lrc_core.display.diagrams   lrc_book._released.figures  MAX_DRAWN_BALLS draw_packing
lrc_core.display.maps       lrc_book._released.figures  MAX_NUMBERED map_atlas map_tightest
lrc_core.display.plots      lrc_book._released.figures  plot_f plot_objective
lrc_core.display.scoreboard lrc_book._released.outputs  tally
lrc_core.display.sliders    lrc_book._released.outputs  explore
lrc_core.display.text       lrc_book._released.outputs  show_matrix
lrc_core.files.brackets     lrc_io._files._released  opening read=read_list
lrc_core.files.lines        lrc_io._files._released  CUT content_lines numbered_lines
lrc_core.files.table        lrc_io._files._released  read=read_table
lrc_core.paper.comparisons  lrc_book._released.tables  TIE by_locality exceptions_outside_range
lrc_core.paper.comparisons  lrc_book._released.tables  logarithm_threshold lp_against_corollary
lrc_core.paper.comparisons  lrc_book._released.tables  tightest_map
lrc_core.paper.printed      lrc_book._released.tables  table_1_entry verdict
lrc_core.paper.theorem3     lrc_book._released.tables  end_values sample
"""


def _new_path(module: str) -> str | None:
    package, _, inner = module.rpartition(".")
    return MOVED.get(module, f"{MOVED[package]}.{inner}" if package in MOVED else None)


# For each module of today, the home of each name that has left it.
_HOMES: dict[str, dict[str, str]] = defaultdict(dict)
for _old, _home, *_names in map(str.split, MOVED_NAMES.strip().splitlines()):
    _HOMES[_new_path(_old) or _old] |= {
        name.split("=")[0]: f"{_home}:{name.split('=')[-1]}" for name in _names
    }


class _WithMovedNames(SourceFileLoader):
    """Loads a module that also finds the names that have left it."""

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        module = ModuleType(spec.name)
        serve_lazily(vars(module), _HOMES[spec.name])
        return module


class OldModules:
    """Makes the import of an old path give the very module that has moved."""

    def find_spec(self, name: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        """Claim the paths in the tables."""
        if name in _HOMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _WithMovedNames(name, str(spec.origin))
            return spec
        loader: Any = self
        return ModuleSpec(name, loader) if _new_path(name) else None

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make the placeholder."""

    def exec_module(self, placeholder: ModuleType) -> None:
        """Replace the placeholder by the moved module."""
        sys.modules[placeholder.__name__] = import_module(str(_new_path(placeholder.__name__)))
