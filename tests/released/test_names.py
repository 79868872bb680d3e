"""Every name, argument and constant that a release offered is still there.

They are listed by running each release, out of git history.
"""

import inspect
from functools import reduce
from importlib import import_module

import pytest
from releases import RELEASES, run_in_release

LIST_NAMES = """
import ast, importlib, inspect, pathlib

def arguments(thing):
    try:
        return list(inspect.signature(thing).parameters) if callable(thing) else []
    except ValueError:
        return []

def defined_in(path):
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                names = [x.id for x in ast.walk(target) if isinstance(x, ast.Name)]
                yield from filter(str.isupper, names)

result = {}
for path in pathlib.Path().glob("lrc_*/**/*.py"):
    parts = [part for part in path.with_suffix("").parts if part != "__init__"]
    if any(part.startswith("_") for part in parts):
        continue
    module = importlib.import_module(".".join(parts))
    for name in [*defined_in(path), *getattr(module, "__all__", [])]:
        if not name.startswith("_"):
            key, thing = f"{module.__name__}:{name}", getattr(module, name)
            result[key] = arguments(thing)
            for member in vars(thing) if inspect.isclass(thing) else []:
                if not member.startswith("_"):
                    result[f"{key}.{member}"] = arguments(getattr(thing, member))
"""


def fault(key, arguments):
    module, name = key.split(":")
    try:
        thing = reduce(getattr, name.split("."), import_module(module))
    except (AttributeError, ImportError):
        return f"{key} is gone"
    parameters = list(inspect.signature(thing).parameters.values()) if arguments else []
    if [p.name for p in parameters[: len(arguments)]] != arguments:
        return f"{key} no longer takes {arguments}"
    if needed := [p.name for p in parameters[len(arguments) :] if p.default is p.empty]:
        return f"{key} now needs {needed}"


@pytest.mark.parametrize("commit", RELEASES.values())
def test_released_names_arguments_and_constants(commit):
    released = run_in_release(commit, LIST_NAMES)
    assert {"lrc_core:BinaryCode.repair", "lrc_core.atlas.records:DISTANCES"} <= set(released)
    assert "\n".join(filter(None, (fault(*item) for item in released.items()))) == ""


def test_an_old_path_gives_the_moved_module_and_not_a_copy():
    from lrc_core.display import text

    assert text is import_module("lrc_core.display.text") is import_module("lrc_book._display.text")


def test_what_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("lrc_core.display.nothing")
    with pytest.raises(ImportError):
        from lrc_core.codes.covers import nothing  # noqa: F401
