"""``python -m lrc_core`` is the ``lrc`` command."""

import sys
from importlib import import_module

from lrc_core._released import MOVED

if __name__ == "__main__":
    sys.exit(import_module(MOVED["lrc_core.cli"]).main())
