import shutil

import pytest

from lrc_core.atlas.records import SEED_FILE, _after, cells, read_bounds, read_seeds
from lrc_search._archive import Archive, proposal
from lrc_search._moves import rounds as module
from lrc_search._moves.rounds import Records, search

UPPER = {cell: k for cell, (k, _) in read_bounds().items() if cell[0] <= 14}
HAMMING = [0b1010101, 0b1100110, 0b1111000]


def test_a_false_claim_is_replaced_by_the_truth():
    archive = Archive({}, [])
    assert archive.propose(proposal(7, HAMMING, 4, 2, "a guess"))
    assert archive.dimension(7, 4, 2) == 4
    archive.settle()
    assert [(s.n, s.k, s.d, s.r) for s in archive.seeds] == [(7, 4, 3, 3)]
    assert (archive.dimension(7, 4, 2), archive.dimension(6, 3, 5)) == (0, 3)


def test_the_simpler_origin_wins_a_tie():
    archive = Archive({}, [])
    assert archive.propose(proposal(7, HAMMING, 3, 3, _after("Golay code", "punctured")))
    assert archive.propose(proposal(7, HAMMING, 3, 3, "Hamming code"))
    assert not archive.propose(proposal(7, HAMMING, 3, 3, "cyclic code of length 7"))
    archive.settle()
    assert [seed.method for seed in archive.seeds] == ["Hamming code"]


def test_a_code_above_a_bound_stops_the_search():
    archive = Archive({(7, 3, 3): 3}, [])
    archive.propose(proposal(7, HAMMING, 3, 3, "Hamming code"))
    with pytest.raises(ArithmeticError, match=r"\(7, 3, 3\)"):
        archive.settle()


def test_saving_the_shipped_seeds_changes_nothing(tmp_path):
    Archive({}, read_seeds()).save(tmp_path / "seeds.txt")
    assert set(read_seeds(tmp_path / "seeds.txt")) == set(read_seeds(SEED_FILE))


def run(path, seed, workers=1):
    options = {"seed": seed, "rounds": 1, "effort": 10**5, "workers": workers}
    list(search(path, UPPER, list(cells(14)), **options))
    return Records(UPPER, read_seeds(path)).lower


@pytest.mark.full
def test_the_search_is_seeded_resumable_and_never_worsens(tmp_path, monkeypatch):
    first = run(tmp_path / "a.txt", 1)
    assert run(tmp_path / "b.txt", 1, workers=2) == first
    assert (tmp_path / "a.txt").read_text() == (tmp_path / "b.txt").read_text()
    second = run(tmp_path / "a.txt", 2)
    assert all(first[cell] <= second[cell] <= UPPER[cell] for cell in UPPER)
    assert sum(second[cell] == UPPER[cell] for cell in cells(14)) > 0.9 * len(list(cells(14)))

    def interrupt(*_):
        raise KeyboardInterrupt

    shutil.copy(tmp_path / "b.txt", tmp_path / "c.txt")
    monkeypatch.setattr(
        module.Progress, "__enter__", lambda self: interrupt() if self.unit == "target" else self
    )
    with pytest.raises(KeyboardInterrupt):
        run(tmp_path / "c.txt", 3)
    resumed = Records(UPPER, read_seeds(tmp_path / "c.txt")).lower
    assert all(resumed[cell] >= first[cell] for cell in UPPER)
