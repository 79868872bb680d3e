"""The folder that ``lrc book`` wrote in each release: its notebooks run, and it upgrades."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from notebooks import run
from releases import RELEASES, run_in_release

from lrc_book._site.builder import MANIFEST, SOURCES, write_sources
from lrc_book._site.sources import book_files

DATA = Path(__file__).with_name("data")


WRITE = """
from pathlib import Path
from lrc_core.cli.site import write_sources
result = write_sources(Path(given))
"""


@pytest.fixture(scope="module", params=RELEASES.values())
def written(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    assert run_in_release(request.param, WRITE, str(folder)) == []
    return folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "mine")


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")
    return path.read_bytes()


def test_a_released_notebook_runs():
    result = run("03-disjoint-groups", "n, d, r = 15, 5, 4", DATA)
    assert result.error is None and (result.corollary, result.proof.dimension) == (7, 6)


@pytest.mark.full
@pytest.mark.parametrize("start", ["index", *(f"{number:02}-" for number in range(1, 15))])
def test_every_released_notebook_runs(written, start):
    (notebook,) = written.glob(f"book/{start}*.ipynb")
    result = run(notebook.stem, folder=notebook.parent)
    assert result.error is None and result.html.strip()


def test_untouched_files_are_upgraded_and_edited_ones_kept(folder):
    mine = append(folder / "book/02-l-space.ipynb", "\n")
    assert write_sources(folder) == ["book/02-l-space.ipynb"]
    assert (folder / "book/02-l-space.ipynb").read_bytes() == mine
    for name in set(book_files(SOURCES)) - {"book/02-l-space.ipynb"}:
        assert (folder / name).read_bytes() == (SOURCES / name).read_bytes()
    assert not (folder / "book/_ext/lrc_book.py").exists()
    assert json.loads((folder / MANIFEST).read_bytes())["format"] == 1


@pytest.mark.full
def test_it_builds_with_the_readers_old_settings_and_pages(folder):
    append(folder / "_config.yml", "# Mine.\n")
    for page in "book/02-l-space.ipynb", "book/lookup.md", "book/reference/api.md":
        append(folder / page, "\n")
    pages = ["02-l-space", "lookup", "reference/api", "reference/running"]
    chapters = "".join(f"  - file: book/{page}\n" for page in pages)
    (folder / "_toc.yml").write_text(f"format: jb-book\nroot: book/09-care\nchapters:\n{chapters}")
    command = [sys.executable, "-m", "lrc_core", "book", folder]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "Kept your version of _config.yml" in result.stdout
    assert "book/reference/versions.md" in result.stdout  # It names what the contents lack.
    page = (folder / "_build/html/book/02-l-space.html").read_text(encoding="utf-8")
    assert 'class="lrc-say"' in page  # A computed sentence, so the reader's notebook has run.
