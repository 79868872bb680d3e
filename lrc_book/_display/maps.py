"""A map of which bound is the tightest."""

from collections.abc import Mapping, Sequence

from matplotlib.ticker import MaxNLocator

from lrc_book._display.picture import COLOURS, Picture, canvas, label, legend
from lrc_core._errors import ParameterError

_SHAPES = "os^Dv<"
_TIE = "tie", "#999999", "."


def draw_winners(
    winners: Mapping[tuple[int, int], str], names: Sequence[str], caption: str
) -> Picture:
    """Mark each (n, d) with its winner, which is one of up to six ``names`` or ``"tie"``."""
    if unknown := set(winners.values()) - {*names[: len(_SHAPES)], "tie"}:
        raise ParameterError(f"The winner {min(unknown)!r} is not among the first six names.")
    figure = canvas(4.2)
    axes = label(figure.add_subplot(), "length n", "distance d")
    counts = []
    for name, colour, shape in [*zip(names, COLOURS, _SHAPES, strict=False), _TIE]:
        if points := [cell for cell, winner in winners.items() if winner == name]:
            lengths, distances = zip(*points, strict=True)
            axes.plot(lengths, distances, color=colour, marker=shape, ls="", ms=7, label=name)
            counts.append(f"{name} at {len(points)}")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(visible=False)
    legend(figure)
    return Picture(figure, caption, f"A map over n and d. Points won: {', '.join(counts)}.")
