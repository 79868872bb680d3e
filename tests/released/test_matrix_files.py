"""The matrix files that release 1.0.0 wrote open whole, and are still written the same."""

from pathlib import Path

import pytest
from lrc_core.files import alist, brackets, examine_matrix, lines, load, market, npy, table

from lrc_core import read_matrix, write_matrix

FOLDER = Path(__file__).parent / "data" / "matrices"
# What was written. Row 3 and column 6 are zero.
H = [[int((i * j + i + j * j) % 5 < 2 and i != 3 and j != 6) for j in range(11)] for i in range(5)]


@pytest.mark.parametrize("suffix", ["txt", "csv", "tsv", "alist", "mtx", "npy", "json"])
def test_a_released_file_opens_whole(suffix):
    reading = examine_matrix(FOLDER / f"h.{suffix}")
    assert reading.matrix.tolist() == load(FOLDER / f"h.{suffix}", None).tolist() == H
    assert reading.code().dimension + reading.code(generator=True).dimension == 11


@pytest.mark.parametrize("suffix", ["alist", "mtx", "npy"])
def test_a_released_file_with_no_rows(suffix):
    assert read_matrix(FOLDER / f"empty.{suffix}").shape == (0, 3)


@pytest.mark.parametrize("suffix", ["txt", "csv", "tsv", "alist", "json"])
def test_the_text_forms_are_unchanged(tmp_path, suffix):
    write_matrix(tmp_path / f"h.{suffix}", H)
    assert (tmp_path / f"h.{suffix}").read_text() == (FOLDER / f"h.{suffix}").read_text()


def test_the_released_readers_of_single_forms():
    def content(name):
        return lines.content_lines("My title\n" + (FOLDER / name).read_text())

    assert alist.recognises(content("h.alist")) and not alist.recognises(content("h.txt"))
    assert brackets.opening(content("h.json")) == 1 and brackets.opening(content("h.txt")) is None
    for matrix in [
        table.read(content("h.csv")),
        alist.read(content("h.alist")),
        brackets.read(content("h.json"), 1),
        market.read((FOLDER / "h.mtx").read_text()),
        npy.read((FOLDER / "h.npy").read_bytes()),
    ]:
        assert matrix.tolist() == H
