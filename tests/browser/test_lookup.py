"""The look-up page, from file://, against lrc_core."""

import random
import re
from itertools import count
from pathlib import Path
from urllib.parse import urljoin, urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from playwright.sync_api import expect

from lrc_book._proofs import PROOFS
from lrc_book._site._lookup_data import PHRASES
from lrc_core import Stripe, best_code, dimension_range, read_matrix, singleton_like_bound
from lrc_core.atlas.lookup import _recipes, shipped
from lrc_core.atlas.records import _table_cells

pytestmark = pytest.mark.xdist_group("site")


@pytest.fixture
def ask(page, site):
    def ask(query=""):
        page.goto((site / "book/lookup.html").as_uri() + query)
        expect(page.locator("#lookup-answer")).not_to_be_empty()
        return page.locator("#lookup-answer")

    yield ask
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.problems == []


def rows_of(page, table):
    rows = page.locator(f"#lookup-{table} tbody tr").all()
    return [row.locator("td").all_inner_texts() for row in rows]


def fewest_disks(k, d, r, end=0):
    return next(n for n in count(d) if dimension_range(n, d, r)[end] >= k)


def test_every_cell_has_the_numbers_and_the_reason_of_the_package(page, ask):
    ask()
    script = """(cells) => cells.split(";").map((text) => {
      const { k, upper, reason, source } = lrcLookup.table.cell(...text.split(" ").map(Number));
      return `${k} ${upper} ${reason}|${source ? `(${source.join(", ")})` : ""}`;
    }).join(";")"""
    cells = list(_table_cells())
    shown = page.evaluate(script, ";".join(f"{n} {d} {r}" for n, d, r in cells)).split(";")
    assert len(shown) == 30_864
    for cell, text in zip(cells, shown, strict=True):
        upper, argument = shipped()[1][cell]
        name, _, source = argument.partition(" from ")
        assert text == f"{_recipes()[cell].k} {upper} {PHRASES.get(name, name)}|{source}"


def test_every_seed_gives_the_matrix_of_the_package_and_local_repairs(page, ask):
    """Each seed is tried in its shortest and its longest cell, and some other cells at random."""
    ask()
    by_length = sorted(_table_cells())
    cells = set(random.Random(1).sample(by_length, 500))
    for order in by_length, by_length[::-1]:
        cells.update({id(_recipes()[cell].seed): cell for cell in order}.values())
    script = """async (cells) => {
      const results = [];
      for (const [n, d, r] of JSON.parse(cells)) {
        const cell = lrcLookup.table.cell(n, d, r);
        const { matrix, reads } = lrcLookup.code.build(await lrcLookup.table.seed(cell.seed), cell);
        const rows = matrix.map((row) => BigInt(`0b${row.reverse().join("")}`));
        results.push([reads, ...rows].join(" "));
      }
      return results;
    }"""
    results = page.evaluate(script, str([list(cell) for cell in sorted(cells)]))
    for cell, text in zip(sorted(cells), results, strict=True):
        reads, *rows = map(int, text.split())
        assert rows == _recipes()[cell].rows() and reads <= cell[2], cell


def test_the_equations_on_the_page_hold_on_real_bytes(page, ask):
    ask()
    script = """async ([n, d, r]) => {
      const part = (id) => document.getElementById(`lookup-${id}`);
      history.pushState(null, "", `?n=${n}&d=${d}&r=${r}`);
      dispatchEvent(new Event("popstate"));
      while (part("link").search !== location.search) await new Promise((go) => setTimeout(go));
      const lines = (id) => [...part(id).children].map((line) => line.textContent);
      return [lines("parities"), lines("repairs"), lines("groups")];
    }"""
    chance = random.Random(2)
    everything = sorted(_table_cells())
    short = [cell for cell in everything if cell[0] <= 32]
    for cell in [
        (3, 3, 1),
        (256, 8, 16),
        *chance.sample(everything, 60),
        *chance.sample(short, 60),
    ]:
        n, _, r = cell
        code = best_code(*cell)
        stripe = Stripe(code, chance.randbytes(16 * code.dimension))
        names = [f"{'D' if disk in stripe.data_disks else 'P'}{disk}" for disk in range(n)]
        parities, repairs, groups = (
            [re.findall(r"[DP]\d+", line) for line in lines]
            for lines in page.evaluate(script, list(cell))
        )
        for line in parities + repairs + groups:
            assert not np.bitwise_xor.reduce(stripe.disks[[names.index(x) for x in line]]).any()
        assert [line[0] for line in parities] == [name for name in names if name[0] == "P"]
        assert all(name[0] == "D" for line in parities for name in line[1:])
        assert [line[0] for line in repairs] == names
        assert all(len(set(line)) == len(line) <= r + 1 for line in repairs + groups)
        assert {name for group in groups for name in group} == set(names)


@pytest.mark.parametrize(("k", "d", "r"), [(12, 4, 4), (1, 3, 1), (16, 6, 4), (100, 8, 7)])
def test_asking_by_data_disks(page, ask, k, d, r):
    answer = ask(f"?k={k}&failures={d - 1}&reads={r}")
    n, possible = fewest_disks(k, d, r), fewest_disks(k, d, r, end=1)
    expect(answer).to_contain_text(f"You need {n} disks: {k} for data and {n - k} for parity.")
    expect(answer).to_contain_text("with fewer" if n == possible else f"Fewer than {possible} ")
    expect(page.locator("#lookup-facts")).to_contain_text(f"{n / k:.2f}×")
    any_field = next(m for m in count(d) if singleton_like_bound(m, d, r) >= k)
    assert [int(row[0]) for row in rows_of(page, "rivals")] == [k * d, n, any_field, k + d - 1]
    for row in rows_of(page, "neighbours"):
        disks, data, failures, reads = map(int, row[:4])
        assert disks == fewest_disks(data, failures + 1, reads)
    page.get_by_label("I know n, d and r").check()
    expect(answer).to_contain_text(re.compile(f"You get {k} data disks? out of {n}"))


def test_an_old_link_the_neighbours_the_chart_and_back(page, ask):
    answer = ask("?n=63&d=6&r=2")
    expect(answer).to_contain_text("You get 36 data disks out of 63. The largest k is exactly 36")
    page.get_by_role("link", name="One read more").click()
    expect(answer).to_contain_text(f"You get {dimension_range(63, 6, 3)[0]} data disks")
    expect(answer).to_be_in_viewport()
    assert page.url.endswith("?n=63&d=6&r=3")
    page.go_back()
    expect(answer).to_contain_text("exactly 36")
    page.get_by_label("Show all lengths").check()
    chart = page.locator("#lookup-chart svg")
    expect(chart).to_have_attribute("aria-label", re.compile(f"{dimension_range(256, 6, 2)[0]}.$"))
    chart.click()
    expect(answer).to_contain_text(re.compile(r"out of 1\d\d"))


def test_by_keyboard(page, ask, tmp_path):
    answer = ask()
    page.get_by_label("I know my data disks").focus()
    for key in ["ArrowRight", "Tab", "6", "3", "Tab", "6", "Tab", "2", "Enter"]:
        page.keyboard.press(key)
    expect(answer).to_contain_text("exactly 36")
    assert page.url.endswith("?n=63&d=6&r=2")
    page.locator("#lookup-groups [tabindex='0']").press("End")
    last = page.locator("#lookup-groups button").last
    expect(last).to_be_focused()
    expect(page.locator("#lookup-repair")).to_contain_text(f"fails: {last.inner_text()} = ")
    for link in "download", "equations":
        with page.expect_download() as download:
            page.locator(f"#lookup-{link}").press("Enter")
        download.value.save_as(tmp_path / f"{link}.txt")
    assert (read_matrix(tmp_path / "download.txt") == best_code(63, 6, 2).check_matrix).all()
    assert (tmp_path / "equations.txt").read_text().count(" = ") == (63 - 36) + 63


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("n=257&d=6&r=3", "n", "from 6 to 256"),
        ("n=65&d=9&r=3", "n", "from 9 to 64 when d is 9"),
        ("n=5&d=6&r=3", "n", "only the zero code"),
        ("n=20&d=6.5&r=3", "d", "whole number from 3 to 16"),
        ("n=20&d=6&r=<b>", "r", "from 1 to 16"),
        ("k=0", "k", "Data disks must be a whole number from 1 to"),
        ("k=60&failures=12", "k", "the table ends here at 64 disks"),
        ("failures=1", "failures", "from 2 to 15"),
    ],
)
def test_a_bad_question_names_its_field(page, ask, query, field, message):
    expect(ask(f"?{query}")).to_contain_text(message)
    expect(page.locator("[aria-invalid='true']")).to_have_id(f"lookup-{field}")
    expect(page.locator("#lookup-download")).to_be_hidden()


def test_each_reason_links_to_its_proof(page, ask):
    examples = {why.partition(" from ")[0]: cell for cell, (_, why) in shipped()[1].items()}
    for name, (n, d, r) in examples.items():
        ask(f"?n={n}&d={d}&r={r}")
        href = page.locator("#lookup-upper a").first.get_attribute("href")
        link = urlsplit(urljoin(page.url, href))
        document, _, anchor = PROOFS[name].partition("#")
        assert link.path.endswith(f"/{document}.html") and link.fragment == anchor
        html = Path(url2pathname(link.path)).read_text(encoding="utf-8")
        assert not anchor or f'id="{anchor}"' in html


def test_the_data_is_small_and_loads_on_demand(page, ask, site):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    ask("?n=256&d=8&r=1")
    assert len([url for url in requests if "lrc-atlas" in url]) == 2
    assert sum(path.stat().st_size for path in site.glob("_static/lrc-atlas/*/*")) < 3_000_000
