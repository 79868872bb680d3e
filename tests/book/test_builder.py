from argparse import Namespace

import pytest

from lrc_book._site import builder as site
from lrc_book._site.sources import book_files


def test_sources_are_updated_unless_the_reader_edited_them(tmp_path, monkeypatch):
    sources, folder = tmp_path / "sources", tmp_path / "mine"
    (sources / "book").mkdir(parents=True)
    monkeypatch.setattr(site, "SOURCES", sources)
    (sources / "_toc.yml").write_text("root: book/a\nchapters:\n  - file: book/b\n")
    names = ["_config.yml", "book/a.ipynb", "book/b.ipynb"]
    for version in ("old", "new", "newer"):
        for name in [*names, "book/stray.ipynb"]:
            (sources / name).write_text(version)
        assert site.write_sources(folder) == ([] if version == "old" else ["book/a.ipynb"])
        if version == "old":
            (folder / "book/a.ipynb").write_text("edited")
    assert [(folder / name).read_text() for name in names] == ["newer", "edited", "newer"]
    assert not (folder / "book/stray.ipynb").exists()


def test_the_contents_are_read_as_yaml(tmp_path):
    pages = ["a.md", "b c.ipynb", "d.md", "more-1.md"]
    for name in [*pages, "comment.md", "title.md"]:
        (tmp_path / name).touch()
    (tmp_path / "_toc.yml").write_text(
        "root: 'a'  # file: comment\n"
        "chapters: [{file: b c, sections: [{file: d.md}]}, {glob: more-*}]\n"
        "title: |\n  file: title\n"
    )
    assert book_files(tmp_path) == ["_toc.yml", *pages]


def test_broken_contents_are_refused_by_line(tmp_path):
    (tmp_path / "book").mkdir()
    (tmp_path / "_toc.yml").write_text("root: a\nchapters: b: c\n")
    with pytest.raises(ValueError, match=r'(?s)not valid YAML.*_toc.yml", line 2'):
        site.serve(Namespace(folder=tmp_path))
