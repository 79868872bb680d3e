"""The direction of imports, the flat API and the lock."""

import ast
import inspect
import re
import tomllib
import typing
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import lrc_book
import lrc_core

ROOT = Path(__file__).parent.parent

# A module may import from its own entry, and from any lower layer.
LAYERS = [
    ["__main__"],
    ["cli"],
    ["report"],
    ["atlas"],
    ["constructions", "files", "stripe"],
    ["codes", "bounds"],
]


def imports(package):
    """Yield (the importing file's parts, the imported name's parts), at any depth."""
    for path in (ROOT / package).rglob("*.py"):
        source = path.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((source, f"{node.module}.{x.name}".split(".")) for x in node.names)
            elif isinstance(node, ast.Import):
                yield from ((source, x.name.split(".")) for x in node.names)


def depth(name):
    return next((i for i, layer in enumerate(LAYERS) if name in layer), len(LAYERS))


def test_the_book_and_the_search_do_not_import_each_other():
    assert "lrc_search" not in {target[0] for _, target in imports("lrc_book")}
    assert "lrc_book" not in {target[0] for _, target in imports("lrc_search")}


def test_only_the_command_reaches_for_the_book():
    outside = {(s[1], t[0]) for s, t in imports("lrc_io") if t[0] in ("lrc_book", "lrc_search")}
    assert outside == {("_cli", "lrc_book")}


def test_imports_in_the_core_run_downwards():
    edges = {
        (source[1], target[1])
        for source, target in imports("lrc_core")
        if target[0] == "lrc_core" and source[1] not in ("__init__", target[1])
    }
    upwards = [(a, b) for a, b in edges if depth(a) >= depth(b) and depth(b) < len(LAYERS)]
    assert ("atlas", "bounds") in edges and upwards == []


@pytest.mark.parametrize("package", [lrc_core, lrc_book])
def test_the_api_page_lists_exactly_the_flat_names(package):
    page = (ROOT / "book/reference/api.md").read_text(encoding="utf-8")
    part = page.split(f".. currentmodule:: {package.__name__}")[1].split(".. currentmodule::")[0]
    assert sorted(re.findall(r"^\.\. \w+:: (\w+)", part, re.M)) == package.__all__


def test_the_types_that_functions_return_are_exported():
    def own_types(annotation):
        if isinstance(annotation, str):
            return {annotation} - {"DataFrame"}
        inner = set().union(*map(own_types, typing.get_args(annotation)))
        is_ours = getattr(annotation, "__module__", "").startswith("lrc_")
        return inner | ({annotation.__name__} if is_ours else set())

    functions = filter(inspect.isfunction, (getattr(lrc_core, name) for name in lrc_core.__all__))
    returned = set().union(*(own_types(f.__annotations__["return"]) for f in functions))
    assert "Report" in returned and returned <= set(lrc_core.__all__)


def test_the_lock_pins_every_requirement_and_names_no_index():
    text = (ROOT / "requirements.lock").read_text()
    assert "://" not in text and "--index" not in text

    def for_this_system(lines):
        return [x for x in map(Requirement, lines) if x.marker is None or x.marker.evaluate()]

    pins = for_this_system(line for line in text.splitlines() if not line.startswith("#"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for group in [project["dependencies"], *project["optional-dependencies"].values()]:
        for wanted in for_this_system(group):
            name = canonicalize_name(wanted.name)
            versions = [str(pin.specifier).removeprefix("==") for pin in pins if pin.name == name]
            assert versions and all(wanted.specifier.contains(v, True) for v in versions), name
