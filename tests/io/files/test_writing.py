import os
import stat

import pytest

from lrc_core import write_matrix

posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes and links")


@posix
def test_a_named_pipe_is_written_into(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    (link := tmp_path / "link.csv").symlink_to(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    try:
        write_matrix(pipe, [[1, 0]])
        write_matrix(link, [[0, 1]])
        assert os.read(reader, 100) == b"1 0\n0,1\n"
    finally:
        os.close(reader)
    assert stat.S_ISFIFO(pipe.stat().st_mode) and link.is_symlink()


@posix
def test_an_open_descriptor_keeps_what_was_written_to_it(tmp_path):
    with (tmp_path / "log").open("a") as log:
        print("earlier", file=log, flush=True)
        write_matrix(f"/dev/fd/{log.fileno()}", [[1, 0]])
    assert (tmp_path / "log").read_text() == "earlier\n1 0\n"


def test_a_read_only_file_is_refused(tmp_path):
    (path := tmp_path / "h.txt").write_text("1 1\n")
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"h\.txt"):
        write_matrix(path, [[0, 1]])
    assert path.read_text() == "1 1\n" and list(tmp_path.iterdir()) == [path]


def test_a_file_that_only_others_may_write_is_refused(tmp_path, monkeypatch):
    (path := tmp_path / "h.txt").write_text("1 1\n")
    monkeypatch.setattr(os, "access", lambda name, _: name != path)
    with pytest.raises(PermissionError):
        write_matrix(path, [[0, 1]])
    assert path.read_text() == "1 1\n"


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(IsADirectoryError):
        write_matrix(tmp_path, [[1]])


@posix
def test_a_link_and_the_permissions_are_kept(tmp_path):
    (path := tmp_path / "h.txt").write_text("1 1\n")
    path.chmod(0o600)
    (link := tmp_path / "link.txt").symlink_to(path)
    write_matrix(link, [[0, 1]])
    assert link.is_symlink() and path.read_text() == "0 1\n"
    assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "h.txt"
    path.write_text("1 1\n")
    with pytest.raises(ValueError, match="0 or 1"):
        write_matrix(path, [[2]])

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"h\.txt"):
        write_matrix(path, [[0, 1]])
    assert path.read_text() == "1 1\n" and list(tmp_path.iterdir()) == [path]
