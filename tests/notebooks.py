"""Runs a notebook in this process, with a line added to its parameters."""

import json
import re
from html import unescape
from pathlib import Path
from types import SimpleNamespace

import matplotlib
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from IPython.utils.capture import capture_output
from traitlets.config import Config

BOOK = Path(__file__).parent.parent / "book"
CHAPTERS = sorted(path.stem for path in BOOK.glob("*.ipynb"))


def cells(chapter, kind, folder=BOOK):
    notebook = json.loads((folder / f"{chapter}.ipynb").read_text(encoding="utf-8"))
    return [
        SimpleNamespace(source="".join(cell["source"]), tags=cell["metadata"].get("tags", []))
        for cell in notebook["cells"]
        if cell["cell_type"] == kind
    ]


def visible(html):
    """Return the text that a reader sees, with single spaces."""
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def run(chapter, edit="", folder=BOOK):
    """Return the notebook's variables, its HTML, and the error that stopped it."""
    matplotlib.use("agg")
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.reset()
    shell.display_formatter.active_types = ["text/plain", "text/html"]
    shown, error = [], None
    with matplotlib.rc_context():
        for cell in cells(chapter, "code", folder):
            with capture_output() as captured:
                outcome = shell.run_cell(cell.source + f"\n{edit}" * ("parameters" in cell.tags))
                display(outcome.result)
            shown += [output.data.get("text/html", "") for output in captured.outputs]
            if error := outcome.error_before_exec or outcome.error_in_exec:
                break
    return SimpleNamespace(**shell.user_ns | {"html": "\n".join(shown), "error": error})
