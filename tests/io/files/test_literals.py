"""A literal is found in any text, and only its own statement counts."""

import pytest

from lrc_core import ParameterError
from lrc_io._files import examine_matrix, parse_matrix

H = [[1, 1, 0], [0, 1, 1]]
LATEX = r"\begin{pmatrix}1&1&0\\0&1&1\end{pmatrix}"
MATLAB = "[1 1 0; 0 1 1]"


@pytest.mark.parametrize(
    "text",
    [
        f"The check matrix (see [3]) is {H}, where e = [1, 0, 0] is an error.",
        f"- {H} - the checks",
        f"(the matrix {H})",
        f"Over GF(8), it is np.array({H})",
        f"With roots in GF(8), take H = {H}.",
        f"With G = generator, the checks are {H} (see [3])",
        f"groups = [[0, 1, 2], [3, 4, 5]]\nH = {H}\ne = np.array([1, 0, 0])\n"
        "for i, j in [(0, 1), (1, 0)]:\n    x = f(\n        H[0][1]+H[[0, 1]],\n        1,\n    )",
        f'"""Rates in [0, 1) (unbalanced.\n"""\nself.H: np.ndarray = np.array({H}, int) % 2',
        f"H = {H}  # [[1, 0], [0, 1]]\nH = H.T",
        f"H = {MATLAB}; G = null(H');",
        f"****\n{H}\nThe word\n111\npasses.",
        ">>> H = np.array([[1, 1, 0],\n...   [0, 1, 1]])\n>>> H.shape\n(2, 3)",
        "gap> H := [[1, 1, 0],\n>   [0, 1, 1]];",
        "sage: H = matrix(GF(2), [[1, 1, 0],\n....: [0, 1, 1]])",
        "> H := Matrix(GF(2), 2, 3, [1, 1, 0,\n> 0, 1, 1]);",
        f"F = galois.GF(2)\nH = F({H})",
        "H = np.array([1, 1, 0, 0, 1, 1]).reshape(-1, 3)",
        f"H <- {H}",
        f"H = np.vstack({H})",
        "F = GF(2)\n" + "import os\n" * 200 + f"H = F({H})",
        "H = logical ([1 1 0\n0 1 1])",
        "/*\n * ====\n * 1 0 1\n */\nint H[2][3] = {{1, 1, 0}, {0, 1, 1}};\nint e[3] = {1, 0, 0};",
        "int H[][3] = {1, 1, 0,\n0, 1, 1};",
        "int[][] H = new int[][]{{1, 1, 0}, {0, 1, 1}};",
        "H = [[1, 1, 0],\n# name: x\n[0, 1, 1]]",
        "H = ['110', '011']",
        '[["1", "1", "0"], ["0", "1", "1"]]',
        f'[{{"n": 3, "H": {H}}}]',
        "see [1]\n[1 1 0]\n[0 1 1]\n[1] Lin and Costello\ntrue",
        f"Over $GF(4)$, 50\\% fail; $H = {LATEX}$ passes "
        r"$\begin{pmatrix}1\\1\\1\end{pmatrix}$ and $\{0,1\}^n$.",
        rf"Use \begin{{pmatrix}}: \[ H = \left[{LATEX}\right]~. \]",
        "\\begin{tabular}{ccc}\\toprule 1&1&0\\\\ \\cmidrule(lr){1-2} 0&1&1\\\\\\end{tabular}",
        "\\begin{tabular}{ccc}\n\\toprule\na&b&c\\\\\n\\midrule\n1&1&0\\\\\n0&1&1\n\\end{tabular}",
    ],
)
def test_the_text_around_has_no_effect(text):
    reading = examine_matrix(None, text)
    assert reading.matrix.tolist() == H and reading.kind == "check"


@pytest.mark.parametrize(
    ("text", "call"),
    [
        (f"H = gen2par({MATLAB});", "gen2par"),
        (f"H = gen2par ( ...\n {MATLAB});", "gen2par"),
        ("H = scipy.linalg.circulant([1, 0, 1])", "circulant"),
        ("H = toeplitz(c=[1, 0, 1])", "toeplitz"),
        (f"H = flipud(np.array({H}))", "flipud"),
        (f"H = np.array(roll(shift(1, 2), x[0],\n   {H}))", "roll"),
        (f"H = np.hstack([np.eye(2), {H}])", "hstack"),
        (f"H = np.vstack((A, {H}))", "vstack"),
        ("NullSpace[{{1, 1, 0}, {0, 1, 1}}]", "NullSpace"),
    ],
)
def test_an_unknown_call_is_refused_by_name(text, call):
    with pytest.raises(ParameterError, match=f"the call '{call}' is not evaluated"):
        parse_matrix(text)


@pytest.mark.parametrize(
    "text",
    [
        f"H = -{H}",
        f"H = ~{H}",
        f"H = A @ np.array({H})",
        f"H = {MATLAB}'",
        f"H = {MATLAB} - eye(2, 3)",
        f"H = [A, {MATLAB}]",
        f"H = [A; {MATLAB}]",
        f"H = {H}[::-1]",
        f"H = np.array({H} * 2)",
        f"H = gf({H}, 3)",
        f"H = np.array({H}, order='F').reshape(3, 2)",
        rf"I \otimes {LATEX}",
        rf"\left({LATEX}\right)^\top",
    ],
)
def test_an_operator_is_refused(text):
    with pytest.raises(ParameterError, match=r"line 1: .* is not evaluated"):
        parse_matrix(text)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("[[1 1 0]\n ...\n [0 1 1]]", 2),
        ("[1 1 0]\n[0 1 1] local", 2),
        ("row 1: [1 1 0]\n[0 1 1]\n[1 0 1]", 1),
        ("[2 2 2]\n[0 1 1]\n[1 0 1]", 1),
        ("[1 1 0]\n[2 1 1]\n[1 0 1]", 2),
        ("1 1 0\n0 1 1\n[1 0 1]", 3),
        ("[1 1 0]\n[0 1", 2),
        ("[1 1 0; 0 1 1)", 1),
        ("\\begin{pmatrix}1&1&0\\\\\n0&1&1", 2),
        ("\\begin{pmatrix}\n1&1&0\\\\\n0&1\\\\\n1&0&1\\end{pmatrix}", 3),
    ],
)
def test_no_row_is_lost(text, line):
    with pytest.raises(ParameterError, match=f"^line {line}: "):
        parse_matrix(text)


def test_a_vector_counts_only_by_name_or_when_it_is_alone():
    text = f"e = [1, 0, 0]\nH = {H}"
    assert parse_matrix(text).tolist() == parse_matrix(text, name=2).tolist() == H
    assert parse_matrix(text, name="e").tolist() == parse_matrix(text[:13]).tolist() == [[1, 0, 0]]
    for other in "A = [[1, 1, 1]]", "G = [1 1 1]", "1 1 1\n0 0 1":
        with pytest.raises(ParameterError, match="more than one"):
            parse_matrix(f"{other}\nH = {H}")
