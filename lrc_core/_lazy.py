"""Flat names that are imported on first use, so that importing a package is quick."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def lazy_names(module: str, homes: dict[str, str]) -> Callable[[str], Any]:
    """Return a module's ``__getattr__``. A home is ``module``, or ``module:name`` if renamed."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        home, _, new_name = homes[name].partition(":")
        return getattr(import_module(home), new_name or name)

    return find


def homes_in(package: str, names: dict[str, list[str]]) -> dict[str, str]:
    """Turn the names that each module of a package offers into the home of each name."""
    return {name: f"{package}.{module}" for module in names for name in names[module]}
