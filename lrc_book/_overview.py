"""The whole atlas as one table."""

from functools import cache

import pandas as pd

from lrc_book._whole_table import shipped, table_recipes


@cache
def _ranges() -> pd.DataFrame:
    bounds = shipped()[1]
    rows = [(*cell, recipe.k, bounds[cell][0]) for cell, recipe in table_recipes().items()]
    frame = pd.DataFrame(rows, columns=["n", "d", "r", "code", "bound"])
    return frame.sort_values(["d", "r", "n"], ignore_index=True)


def atlas_table() -> pd.DataFrame:
    """Return a row for each cell of the atlas: ``n``, ``d``, ``r``, ``code`` and ``bound``.

    The last two are the ends of :func:`~lrc_core.dimension_range`.

    >>> atlas_table().query("n == 63 and d == 6 and r == 2").to_numpy().tolist()
    [[63, 6, 2, 36, 36]]
    """
    return _ranges().copy()
