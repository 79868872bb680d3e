import io
import pickle

import galois
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from lrc_core import LimitError, ParameterError, examine_matrix, read_matrix

H = np.array([[1, 1, 0, 1, 0], [0, 1, 1, 0, 1], [1, 0, 0, 0, 1]])
FRAME = pd.DataFrame(H)
CLEAN = "1 1 0 1 0\n0 1 1 0 1\n1 0 0 0 1\n"
ALIST = "5 3\n2 3\n2 2 1 1 2\n3 3 2\n1 3\n1 2\n2 0\n1 0\n2 3\n1 2 4\n2 3 5\n1 5 0\n"
MARKET = "%%MatrixMarket matrix coordinate integer general\n"
GAP = str(H.tolist()).replace("0", "0*Z(2)").replace("1", "Z(2)^0")


def saved(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


def read(tmp_path, content, name="h.txt"):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read_matrix(tmp_path / name)


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.replace(" ", mark) for mark in ["", ",", ";", "\t", ", ", "   ", "\xa0"]),
        *(CLEAN.replace("\n", end) for end in ["\r\n", "\r", "\n\n", " \n", ";\n", " # row\n"]),
        *(CLEAN.encode(e) for e in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
        *(
            f"{title}\n{CLEAN}"
            for title in ["H =", "Example 1", "[5, 2] code", "% c", "// c", "Code [5,2,3]", "3 5"]
        ),
        ("Prüfmatrix\n" + CLEAN).encode("cp1252"),
        CLEAN.rstrip(),
        CLEAN.replace("0", "."),
        "110 10\n011 01\n100 01",
        "sep=;\n" + FRAME.astype(float).to_csv(sep=";", decimal=",", index=False, header=False),
        ",,,,,\n" + "".join(f",{line}\n" for line in CLEAN.replace(" ", ",").split()),
        saved(np.savetxt, H),
        saved(np.savetxt, H, fmt="%.1f", delimiter=",", header="my matrix"),
        FRAME.to_csv(),
        FRAME.to_csv(sep="\t"),
        FRAME.to_csv(index=False),
        FRAME.to_csv(quoting=1),
        FRAME.to_csv(index_label="row"),
        FRAME.astype(bool).to_csv(),
        FRAME.add_prefix("c").to_csv(),
        FRAME.add_prefix("x").to_csv(index=False),
        FRAME.set_axis(["a", "b", "c"]).to_csv(),
        FRAME.set_axis([7, 3, 9]).to_csv(),
        FRAME.set_axis(["a", "b", "c"]).to_csv(header=False),
        "My code\n" + FRAME.to_csv(),
        str(FRAME),
        str(H),
        str(H * 1.0),
        str(H.tolist()),
        str(tuple(map(tuple, H.tolist()))),
        repr(H.astype(np.uint8)),
        repr(galois.GF2(H)),
        f"The [5, 2] code\nH = {H.tolist()}",
        f"H := {H.tolist()} * Z(2);;",
        f"matrix(GF(2), {H.tolist()})",
        GAP,
        GAP[:20] + "\\\n" + GAP[20:],
        "[1 1 0 1 0]\n[0 1 1 0 1]\n[1 0 0 0 1]",
        "[1 1|0 1 0]\n[---+-----]\n[0 1|1 0 1]\n[1 0|0 0 1]",
        "H = [1 1 0 1 0; 0 1 1 0 1\n 1 0 0 0 1];",
        ALIST,
        ALIST.replace(" 0", ""),
        saved(scipy.io.mmwrite, H),
        saved(scipy.io.mmwrite, scipy.sparse.coo_array(H * 1.0)),
        saved(scipy.io.mmwrite, scipy.sparse.coo_array(H), field="pattern")
        .decode()
        .encode("utf-16"),
        saved(np.save, np.asfortranarray(H, ">f8")),
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    matrix = read(tmp_path, content)
    assert matrix.dtype == np.uint8 and matrix.tolist() == H.tolist()


@pytest.mark.parametrize("shape", [(1, 1), (1, 2), (2, 1), (2, 2), (1, 5), (2, 3), (5, 1), (4, 2)])
def test_small_pandas_frames(tmp_path, shape):
    for matrix in np.ones(shape, int), np.zeros(shape, int):
        printed = pd.DataFrame(matrix).add_prefix("bit_").to_string()
        assert read(tmp_path, printed).tolist() == matrix.tolist()
        assert read(tmp_path, pd.DataFrame(matrix).to_csv(), "H.CSV").tolist() == matrix.tolist()


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ("0,1,1\n1,0,1\n2,1,0\n3,0,0", "11 01 10 00"),  # An index shows from four rows on,
        ("x,a,b\n0,1,1\n1,0,1\n2,1,0", "11 01 10"),  # or from three under any header.
        ("x,a,b\n0,1,1\n1,0,1", "011 101"),
        ("(1 1 0\n0 1 1)", "110 011"),
        ("{1 1 0\n0 1 1}", "110011"),
        ("The pattern 1 0 1 is too short for a row\n1 1 0 1", "1101"),
        ("0 2\n1 2 3", "1010 0111"),
    ],
)
def test_where_one_reading_ends_and_another_begins(tmp_path, content, rows):
    assert read(tmp_path, content).tolist() == [list(map(int, row)) for row in rows.split()]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: the file ends with no matrix"),
        ("1 0 1\n1 0\n1 1 1", "line 2: the row has 2 entries, but the one on line 1 has 3"),
        ("101\n\n110\n01", "line 4: .* may be cut off"),
        ("1 0 1\n1 2 1", "line 2: entry 2 is '2'"),
        ("101\n121", "line 2: entry 2 is '2'"),
        ("1 0 2\n1 1 1", "line 1: entry 3 is '2'"),
        ("1 0 1\n1 0 1.0000000000000000000001", "line 2: entry 3"),
        ("1,,1\n0,1,1", "line 1: entry 2 is empty"),
        (",0,1\n1,1,0\n0,1,1", "line 1: entry 1 is empty"),
        ("1\t\t1\n1\t1\t", "line 1: entry 2 is empty"),
        ("1 0 l 1\n1 1 0 0", "line 1: entry 3 is 'l'"),
        ("x 0 1 1\n1 1 0 0", "line 1: entry 1 is 'x'"),
        ("1 0 1\nl l O", "line 2: entry 1 is 'l'"),
        ("1O01\n1100", "line 1: entry 2 is 'O'"),
        ("x 1\n1 0", "line 1: .* neither a title nor a row"),
        ("nan,nan\n1,0", "line 1: entry 1 is 'nan'"),
        ("1,0\n#N/A,1", "line 2: .*#N/A"),
        ("1,1,#N/A\n0,1,#N/A", "line 1: entry 3 is '#N/A'"),
        ("1,1,l\n0,1,l", "line 1: entry 3 is 'l'"),
        ("1,1,nan\n0,1,nan", "line 1: entry 3 is 'nan'"),
        ("1 0\nG:\n0 1", "line 3: there is more than one matrix"),
        ("0 1 1\n1 0 1\n2 1 0", "line 3: entry 1 is '2'"),
        ("1 10\n0 11", "line 1: entry 2 is '10'"),
        ("0 2\n1 2", "line 1: entry 2 is '2'"),
        ("A = [[1, 1, 0], [0, 1, 1]]\nB = [[1, 1, 0], [0, 2, 1]]", "more than one matrix"),
        ("110 011 101", "line 1: entry 1 is '110'"),
        ("0,1,2,3\n1,0,1", "line 2: .* the header has 4"),
        ("4 3\n1 0 1\n0 1 1", "line 1"),
        ("[[1, 0],\n [0, 1]", "line 2: the list is not closed"),
        ("[[1, 0],\n [0, 2]]", "line 2: entry 2 is '2'"),
        ("[[1, 0], [], [0, 1]]", "line 1: a row is empty"),
        ("[[1, 0]]\n[[0, 1]]", "line 2: there is more than one matrix"),
        ("1 1\n[1 0]\n[0 1]", "line 1: .* neither a title nor a row"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", r"line 1: entry 3 is '\.\.\.'"),
        (ALIST[:-6], "line 11: the file is cut off"),
        (ALIST.replace("1 5 0", "1 4 0"), "line 12: row 3 disagrees"),
        (MARKET + "2 2 2\n1 1 1\n", "line 3: the file is cut off"),
        (MARKET + "2 2 1\n1 1 1\n2 2 1\n", "line 4: there are more entries"),
        (MARKET + "2 2 2\n1 1 1\n1 1 1\n", "line 4: .* already given on line 3"),
        (MARKET + "2 2 1\n1 1 1.5\n", "line 3: the value is '1.5'"),
        (MARKET + "2 2 1\n0 1 1\n", "line 3: .* outside"),
        (CLEAN.encode("utf-16")[:-1], "line 3: .* cut off"),
        (b"\x7fELF\0\0", "line 1: this is binary data"),
        (saved(np.save, H)[:-1], "cut off"),
        (saved(np.save, H.astype(object)), "pickles are refused"),
        (saved(np.save, 2 * H), "is 2"),
    ],
)
def test_errors_name_the_line_and_the_cause(tmp_path, content, message):
    with pytest.raises(ValueError, match=f"h.txt: .*{message}"):
        read(tmp_path, content)


@pytest.mark.parametrize("function", [read_matrix, examine_matrix])
def test_either_kind_of_except_catches_a_missing_file(tmp_path, function):
    with pytest.raises(FileNotFoundError, match=r"h\.txt: No such file") as caught:
        function(tmp_path / "h.txt")
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert isinstance(error, ParameterError) and isinstance(error, FileNotFoundError)
        assert (error.errno, error.filename) == (2, str(tmp_path / "h.txt"))
    with pytest.raises(ParameterError) as caught:
        function(tmp_path)
    assert isinstance(caught.value, IsADirectoryError | PermissionError)


def test_a_pickle_named_npy_is_not_loaded(tmp_path):
    with pytest.raises(ValueError, match=r"not a \.npy file"):
        read(tmp_path, pickle.dumps(H), "h.npy")


def test_huge_headers_are_refused_before_allocating(tmp_path):
    header = {"descr": "|u1", "fortran_order": False, "shape": (10**7, 10**7)}
    for name, content in [
        ("h.alist", "10000000 10000000\n1 1\n"),
        ("h.mtx", MARKET + "10000000 10000000 0\n"),
        ("h.npy", saved(np.lib.format.write_array_header_1_0, header)),
    ]:
        with pytest.raises(LimitError, match="past the limit"):
            read(tmp_path, content, name)
