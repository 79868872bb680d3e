"""A view that follows its widgets, where a kernel is live."""

import os
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from lrc_book._display.text import say
from lrc_book._page import PAGE_FLAG, STATIC
from lrc_core._errors import ParameterError

View = Callable[..., Any]


class Explorer:
    """Shows widgets in a front end that has them, and the first figure anywhere else."""

    def __init__(self, widget: Any, first: str) -> None:
        self.widget, self.first = widget, first

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        shown = {"text/html": self.first, "text/plain": "<a figure with sliders>"}
        return dict(self.widget._repr_mimebundle_(**options)) | shown


def render(view: View, values: dict[str, Any]) -> str:
    shown = view(**values)
    parts = shown if isinstance(shown, list | tuple) else [shown]
    return "".join(part._repr_html_() for part in parts)


def render_or_explain(view: View, values: dict[str, Any]) -> str:
    try:
        return render(view, values)
    except ParameterError as error:
        return say(str(error))._repr_html_()


def has_widgets() -> bool:
    """Tell whether a reader could move a widget that is shown now."""
    return os.environ.get(PAGE_FLAG) != STATIC and find_spec("ipywidgets") is not None


def wire(view: View, inputs: list[Any], first: str) -> Explorer:
    """Redraw ``view`` whenever a widget moves. Each widget is described by its keyword."""
    from ipywidgets import HTML, VBox

    frame = HTML(first)

    def redraw(_: object) -> None:
        frame.value = render_or_explain(view, {x.description: x.value for x in inputs})

    for widget in inputs:
        widget.observe(redraw, "value")
    return Explorer(VBox([*inputs, frame]), first)
