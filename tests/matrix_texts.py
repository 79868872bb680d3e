"""Generated matrix files: many forms, under the comments, titles and footers that people write."""

import io
import json
import random

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

from lrc_io._files import alist

PROSE = """
matrix as in [{a}, {b}]
see [{a}]
[{a}] Lin and Costello, Error Control Coding, 2004
[1] Wang et al.
(1) the local checks come first
BCH({a},{b}) over GF({c})
roots in GF(2^{c}), with alpha primitive
channel: p = 0.{a}, q = 0.{b}
tested with n = {a}000 frames
n = {a}, k = {b}, d = {c}
n={a}
k: {b}
q = {c}
the [{a}, {b}, {c}] code
({a},{b}) Hamming code
Hamming ({a},{b})
[[{a},{b},{c}]] Steane code
shortened from the [{a}, {b}] code over F_{c}
a ternary version is in t.txt
orthogonal to the generator matrix in g.txt
Parity check matrix
Parity-check matrix ({a} x {b}):
Check matrix here
Row by row
the transpose is in ht.txt, or use H.T
H = [A | I], where A is a {a}x{b} matrix
H
H1
H =
Matrix {c}
rows are checks, columns are bits
rows: local first
size {a} x {b}
groups [0, 1, 3, 4] and [4, 3, 1]
Groups: (0,1,3,4), (0,2,3,5)
entries in {{0, 1}}, rates in [0, 1)
null(H) gives the code; kron(A, B) built it
f(*rows) wrote data/*.txt
it's "fine" (really
smile :) [draft
{a}% of words fail, see http://example.org/{b}
last modified: 20{a}-01-0{c} 10:11:00
version 1.0.{c}
1. Introduction
Table {a}
Code #{c}
C++ and C# versions
*** my code ***
== Results ==
- made by hand
Prüfmatrix für n ≤ {a}…
mod {c}
field: {c}
x^3 + x + 1
the weights are 1 + {a}z^3 + {b}z^4
use \\begin{{pmatrix}} for it
the kernel of the polar code is [[1,0],[1,1]] as usual
"""
MARKS = ["# {}", "#{}", "% {}", "// {}", "/* {} */", "(* {} *)", "/*\n * {}\n */"]


def rows(matrix, between=" ", before="", after=""):
    return "\n".join(before + between.join(map(str, row)) + after for row in matrix)


def market(matrix, sparse):
    stream = io.BytesIO()
    array = scipy.sparse.coo_array(matrix) if sparse else np.array(matrix)
    scipy.io.mmwrite(stream, array, symmetry="general")
    return stream.getvalue().decode()


def listed(matrix):
    return "[" + rows(matrix, ", ", "[", "],")[:-1] + "]"


FORMS = [
    rows,
    lambda m: rows(m, ""),
    lambda m: rows(m, ","),
    lambda m: rows(m, "\t"),
    lambda m: rows(m, ";"),
    lambda m: rows(np.array(m, float)),
    lambda m: rows(m, " & ", after=r" \\"),
    lambda m: rows(m, " | ", "| ", " |"),
    lambda m: f"{len(m)} {len(m[0])}\n{rows(m)}",
    lambda m: f"{len(m[0])} {len(m)}\n{rows(m)}",
    lambda m: pd.DataFrame(m).to_csv(),
    lambda m: pd.DataFrame(m).add_prefix("c").to_csv(index_label="check"),
    lambda m: pd.DataFrame(m).add_prefix("x").to_string(),
    lambda m: pd.DataFrame(m).to_string(),
    lambda m: rows(m, " ", "[", "]"),
    lambda m: rows(m, ", ", "[ ", " ],"),
    lambda m: rows(m, ", ", "(", ")"),
    str,
    listed,
    lambda m: str(np.array(m)),
    lambda m: repr(np.array(m, np.uint8)),
    lambda m: str(tuple(map(tuple, m))),
    lambda m: json.dumps(m, indent=1),
    lambda m: json.dumps({"H": m, "url": "http://example.org/#1"}),
    lambda m: f"H = np.array(\n{listed(m)},\n dtype=int,\n)",
    lambda m: f"H = galois.GF(2)({listed(m)})",
    lambda m: f"H = GF({m}, order=2)",
    lambda m: f"H = torch.tensor({m}, dtype=torch.uint8)",
    lambda m: f"H = sympy.Matrix({listed(m)})",
    lambda m: f"H = matrix(GF(2), {len(m)}, {len(m[0])},\n[{rows(m, ',', after=',')[:-1]}])",
    lambda m: f"H := {listed(m)} * Z(2);;",
    lambda m: f"H := Z(2)^0 * {listed(m)};",
    lambda m: listed(m).replace("0", "0*Z(2)").replace("1", "Z(2)^0"),
    lambda m: f"H = [{rows(m)}];",
    lambda m: f"H = sparse([{rows(m, ', ', after=';')}]);",
    lambda m: f"int H[{len(m)}][{len(m[0])}] = {{\n{rows(m, ',', '{', '},')}\n}};",
    lambda m: (
        f"\\[\nH = \\begin{{pmatrix}}\n{rows(m, ' & ', after=chr(92) * 2)}\n\\end{{pmatrix}}\n\\]"
    ),
    lambda m: f"```\n{rows(m)}\n```",
    lambda m: alist.write(np.array(m, np.uint8)).decode(),
    lambda m: market(m, True),
    lambda m: market(m, False),
]


def files(count, seed, prose=True):
    """Yield (text, matrix). Without ``prose``, all that is added to a form is comments."""
    rng = random.Random(seed)

    def sentence():
        numbers = {"a": rng.randint(12, 99), "b": rng.randint(2, 9), "c": rng.randint(2, 9)}
        return rng.choice(PROSE.strip().splitlines()).format(**numbers)

    def beside():
        marks = MARKS + ["{}", "{}\n"] * 4 * prose
        return [rng.choice(marks).format(sentence()) for _ in range(rng.choice([0, 1, 1, 2]))]

    for i in range(count):
        width = rng.randint(3 if prose else 4, 12)
        matrix = [[rng.randint(0, 1) for _ in range(width)] for _ in range(rng.randint(2, 6))]
        lines = FORMS[i % len(FORMS)](matrix).splitlines()
        place, comment = rng.randrange(len(lines)), rng.choice(MARKS[:3]).format(sentence())
        if rng.random() < 0.3:
            lines[place] += rng.choice(["\n", "  "] if "%%" not in lines[place] else "\n") + comment
        yield rng.choice(["\n", "\n", "\r\n"]).join([*beside(), *lines, *beside()]), matrix
