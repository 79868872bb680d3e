"""Whatever a file declares is honoured or is an error, and no row is lost as a title."""

import io
import json

import brute
import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

from lrc_core import ParameterError
from lrc_io._files import examine_matrix, parse_matrix

H = "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n"
G = "1 0 0 0 1 1 0\n0 1 0 0 1 0 1\n0 0 1 0 0 1 1\n0 0 0 1 1 1 1\n"
H_LIST, G_LIST = (parse_matrix(text).tolist() for text in (H, G))
SAGE_G = "".join(f"[{row}]\n" for row in G.splitlines())


def examine(content, name=None):
    return examine_matrix(None, content, name)


def saved(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "[7, 4, 3] Linear Code over GF(2)\nGenerator matrix:\n" + SAGE_G,
        "[7, 4, 3] Linear Code over GF(2)\n" + SAGE_G,
        "# generator matrix\n" + G,
        "# n = 7, k = 4\n" + G,
        G + "is the generator matrix",
        "4 7 2\n" + G,
        "Generator matrix of a subcode of a self-dual code\n" + G,
        "The [7, 4] code from Table 1\n" + G,
        "\\[ \\mathbf{G} =\n" + G,
        "G =\n" + G,
        f"G = {G_LIST}",
        f"generator_matrix = np.array({G_LIST})",
        f"C := LinearCode<GF(2), 7 | {str(G_LIST)[1:-1]}>;",
        f"C := GeneratorMatCode({G_LIST} * Z(2), GF(2));",
        json.dumps({"generator": G_LIST}),
        json.dumps({"matrix": G_LIST, "type": "generator"}),
        json.dumps({"n": 7, "name": "Hamming", "k": 4, "matrix": G_LIST}),
    ],
)
def test_a_generator_matrix_is_not_taken_for_a_check_matrix(content):
    reading = examine(content)
    assert reading.matrix.tolist() == G_LIST and reading.code(generator=True).dimension == 4
    with pytest.raises(ParameterError, match="give --generator"):
        reading.code()


@pytest.mark.parametrize("title", ["Parity-check matrix", "# check matrix", "The [7,4] code"])
def test_a_check_matrix_is_not_taken_for_a_generator_matrix(title):
    with pytest.raises(ParameterError, match=r"line 1: .* leave out --generator"):
        examine(f"{title}\n{H}").code(generator=True)


@pytest.mark.parametrize(
    "title",
    [
        "Parity-check matrix, computed from the generator matrix",
        "# derived from the generator matrix in Table 1",
        "# generator matrix of the dual code",
        "# generator polynomial x^3 + x + 1, or 1011",
        "# binary BCH code\n# alpha generates GF(8)",
        "# the roots lie in GF(2^3)",
        "# shortened from the [15, 11] code",
        "# H = [A | I], where A is a 3x4 matrix",
        "# rows: 0-1 are local\n# columns: 1 2 3 4 5 6 7",
        "# groups [0, 1, 3, 4] and [4, 3, 1]",
        "LRC(12, 2, 2) style, with (n, k, r) = (7, 4, 3)",
        "Groups: (0,1,3,4), (0,2,3,5)",
        "Hamming (7,4) code, from Table 1 of [1]",
        "Parity check matrix (3 x 7):",
        "# Created by Octave 8.4.0, Mon Jan 01 10:11:00 2024\n# rows: 3\n# columns: 7",
        "# n = 2^m - 1, and Z_1 is a parity",
        "# punctured [8, 4] code\n# the dual of the [7, 3] code",
        "# 1 1 1 1 1 1 1",
    ],
)
def test_prose_that_contradicts_nothing(title):
    reading = examine(f"{title}\n{H}")
    assert reading.matrix.tolist() == H_LIST and reading.code().dimension == 4
    assert reading.skipped == list(enumerate(title.splitlines(), 1))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[7, 4, 3] Linear Code over GF(3)\n" + H, r"line 1: .* GF\(3\)"),
        ("# over GF(2^8)\n" + H, r"GF\(2\^8\)"),
        ("A code over $\\mathbb{F}_4$\n" + H, r"GF\(4\)"),
        ("3 x 7 dense matrix over Finite Field of size 5\n" + H, r"GF\(5\)"),
        ("A shortened code over GF(3), from the tables\n" + H, r"GF\(3\)"),
        ("matrix(GF(2), m, n, [1, 0, 1, 1])", "needs its size in numbers"),
        ("int H[M][N] = {1, 0, 1, 1};", "needs its size in numbers"),
        ("np.array([1, 0, 1, 1]).reshape((2, 2), order='F')", "follows the end"),
        ("A ternary code\n" + H, "ternary"),
        (H + "% q = 3", r"line 4: .* GF\(3\)"),
        ("4 7 3\n" + G, r"GF\(3\)"),
        (f"# binary entries\nmatrix(GF(3), {H_LIST})", r"line 2: .* GF\(3\)"),
        (f"GF({H_LIST}, order=2^2)", r"GF\(2\^2\)"),
        (f"{H_LIST} * Z(3)", r"GF\(3\)"),
        (json.dumps({"H": H_LIST, "q": 4}), r"GF\(4\)"),
        (json.dumps({"H": H_LIST, "shape": [4, 7]}), "the size says 4 rows"),
        ("4 7 2\n" + G[14:], "line 1: the size says 4 rows and 7 columns, .* is 3 x 7"),
        ("# rows: 4\n# columns: 7\n" + H, "line 1: the size says 4 rows"),
        ("A 4 x 7 matrix\n" + H, "the size says 4 rows"),
        (f"matrix(GF(2), 7, 3, {H_LIST})", "the size says 7 rows"),
        ("matrix(GF(2), 2, 3, [1, 0, 1, 1, 0])", "the size says 2 rows"),
        ("The [8, 4] code\n" + H, "the length is declared as 8"),
        ("The [7, 2] code\n" + H, "the dimension is declared as 2, but the rows give 4"),
        ("1101100  local parity\n1011010\n0111001", "line 1: .* neither a title nor a row"),
        ("Parity check matrix: 1101100\n1011010\n0111001", "line 1: .* neither"),
        ("1101100\n1011010 is the second check\n0111001", "line 2: .* neither"),
        (H + "and the last one is 1 1 1 1 1 1 1, which is not needed at all", "line 4: .* neither"),
    ],
)
def test_a_contradiction_is_an_error(content, message):
    with pytest.raises(ParameterError, match=message):
        examine(content).code()


@given(
    brute.matrices(4, 9),
    st.sampled_from(["", " ", ",", ", "]),
    st.sampled_from(
        ["{} local parity", "the check on the left: {}", "H={}", "{}x", "row one ({})"]
    ),
    st.integers(0, 3),
)
def test_a_row_with_words_beside_it_is_never_lost(matrix, separator, note, place):
    rows = [separator.join(map(str, row)) for row in matrix]
    rows[place % len(rows)] = note.format(rows[place % len(rows)])
    try:
        found = parse_matrix("\n".join(rows)).tolist()
    except ParameterError as error:
        assert str(error).startswith("line ")
    else:
        assert found == matrix or len(matrix[0]) == 1  # "Example 1" is a title.


@pytest.mark.parametrize(
    "content",
    [
        f"# name: G\n# type: matrix\n# rows: 4\n{G}\n\n# name: H\n# type: matrix\n# rows: 3\n{H}",
        f"G =\n{G}\nH =\n{H}",
        f"# G\n{G}# H\n{H}",
        f"G = {G_LIST}\nH = {H_LIST}",
        f"G := Matrix(GF(2), 4, 7,\n{G_LIST});\nH := Matrix(GF(2), 3, 7,\n{H_LIST});",
        json.dumps({"G": G_LIST, "H": H_LIST}),
        saved(np.savez, G=G_LIST, H=H_LIST),
        saved(scipy.io.savemat, {"G": G_LIST, "H": H_LIST}),
    ],
    ids=lambda content: None if isinstance(content, str) else "binary",
)
def test_two_matrices(content):
    with pytest.raises(ParameterError, match=r"1: 'G'.*2: 'H'.*--matrix"):
        examine(content)
    with pytest.raises(ParameterError, match="no matrix 'X'"):
        examine(content, "X")
    assert examine(content, "H").code().check_matrix.shape == (3, 7)
    assert examine(content, 2).matrix.tolist() == H_LIST
    assert examine(content, "G").matrix.tolist() == G_LIST


def test_comments_divide_two_matrices_but_not_the_parts_of_one():
    assert parse_matrix(f"# generator matrix\n{G}# check matrix\n{H}", name=2).tolist() == H_LIST
    for comment in "# global checks", "# global check matrix", "":
        reading = examine(f"{H}{comment}\n{H}")
        assert reading.matrix.tolist() == H_LIST * 2 and "line 5" in reading.notes[0]


def test_the_heading_declares_the_field_of_every_matrix():
    with pytest.raises(ParameterError, match=r"GF\(3\)"):
        examine(f"Over GF(3)\nG =\n{G}H =\n{H}", "H")


@pytest.mark.parametrize(
    ("header", "columns"), [("check,a,b,c,d", 4), ("eq,x1,x2,x3,x4", 4), ("data,p1,p2,p3,p4", 5)]
)
def test_a_named_index(header, columns):
    assert parse_matrix(f"{header}\n0,1,1,0,0\n1,0,0,1,1").shape == (2, columns)


def test_parameters_that_look_like_bits():
    assert examine("[11, 10] code\n" + "1" * 11).code().dimension == 10


def test_a_tall_matrix_may_be_transposed():
    reading = examine(np.transpose(H_LIST))
    assert reading.code().dimension == 0 and "transposed" in reading.facts()[-1][1]
