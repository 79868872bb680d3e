"""The statement around a literal: the name before it, the calls, and an operator after it."""

import re

from lrc_io._files import _labels
from lrc_io._files.lines import PROSE_LENGTH, fault, quote

_KNOWN_CALL = re.compile(  # These leave the entries as they are.
    r"""(?i)(?:as|nd|as_?any)?array|(?:as|bit|immutable|mutable|sparse|dense)*mat(?:rix)?
    |(?:csr|csc|coo|lil|dok)_(?:matrix|array)|(?:as_|long|int|byte|bool|float)?tensor|constant
    |dataframe|sparse|full|logical|double|single|u?int\d*|gf2?|\w?matrixspace|print|list|tuple|dict
    |linearcode|blockcode|(?:check|generator)matcode|from_(?:check|generator)_matrix
    |linearcodefromcheckmatrix|from_parity_check_matrix""",
    re.VERBOSE,
)
_DEFINITION = (
    r"(?m)^\s*(\w+)(?:<\w+>)? *:?= *([\w.]*(?:GF|FiniteField|MatrixSpace)\([\w(), ]*\));*$"
)
_REWRITES = {
    r"\\(?:left|[Bb]igg?l?)\b\\?.|\\[\[\]();,]|\$": " ",  # LaTeX's delimiters.
    r"(?<=[(,=]) *\.\.\. *\n|\\\n": " ",  # A continued line.
    r"(?m)((?:^|[=(])\s*[\w.]+) +\(": r"\1(",  # Octave's "null (".
}
_NEW_STATEMENT = r""";|(?<=[^\s,(\[=|!])(?<![\w)] [+@])(?<!<-)\s*\n|(?=["']\w+["']\s*:)"""
_BRACKET = r"(?:\b([\w.]+)(?:\([^()]*(?:\(\d+\)[^()]*)?\))?)?([(\[]|<(?=[^<>]*\|))|[)\]]"
_HARMLESS_FACTOR = r"Z\(\d+\)(?:\^0)?|One\(GF\(\d+\)\)"
_OPERATOR_BEFORE = r"(?:[+*/@]|\S\s*-|-$|[=(]\s*~|\\(?:o?times|oplus|cdot))(?<!<-)\s*$"
_OPERATOR_AFTER = (
    r"\s*(?:[+*/@^\]]|-(?!-| [a-z]+ )|\\(?:o?times|oplus|cdot)\b)|['\[(]|\.[A-Za-z'*^]"
)
_TAIL = re.compile(  # Closing marks and what only gives a type, size or field; then the rest.
    rf"""\A((?:\s*(?:[)>]|\\right\b\\?.|\\[Bb]igg?r?\b.|\*\s*(?:{_HARMLESS_FACTOR}))
    |\s*,\s*(?:\w+\s*=\s*)?(?:[A-Za-z][\w.]*(?:\(\d+\))?|'\w+'(?<!'F')|"\w+"(?<!"F"))(?=\s*[,)])
    |\s*,\s*(?:order\s*=\s*[\d^*]+|shape\s*=\s*\([\d,\ ]+\)|(?=\)))
    |\.(?:reshape\((?:[-\d,\ ]+|\([-\d,\ ]+\))\)|astype\([\w.'"]+\)|tolist\(\)|copy\(\)))*+)(.*)""",
    re.VERBOSE,
)
_RING = r"\((?:[A-Za-z][\w.]*(?:\([^()]*\))?,\s*)?"  # The "(GF(2), " after a call's name.
_SIZES_AND_FIELDS = [
    r"\b(?:GF|FiniteField|Zmod|Integers|Z)\( *(?P<q>\d[\d^*, ]*)[,)]",
    r"\border *= *(?P<q>[\d^*]+)",
    r"\[(?:(?P<rows>\d+)|\w*)\] *\[(?P<columns>\d+)\]\s*=",  # C.
    r"shape[(= ]+(?:-1|(?P<rows>\d+)), *(?:-1|(?P<columns>\d+))",  # NumPy.
    rf"(?i:matrix(?:space)?){_RING}(?P<rows>\d+),\s*(?P<columns>\d+)",  # Sage and Magma.
    rf"(?::=\s*Matrix{_RING}|LinearCode<[^,]*, *)(?P<columns>\d+)\s*[,|]\s*@",  # Magma's one size
    rf"^(?s:(?!.*:=).*)[mM]atrix{_RING}(?P<rows>\d+),\s*@",  # is n, and Sage's counts the rows.
    r"\bnrows *= *(?P<rows>\d+)",
    r"\bncols *= *(?P<columns>\d+)",
]


class Statement:
    """The statement of a literal on line ``number``, which begins at ``floor`` or later."""

    def __init__(self, literal: re.Match[str], number: int, floor: int) -> None:
        text, (start, end) = literal.string, literal.span()
        before = text[max(floor, start - PROSE_LENGTH) : start]
        for pattern, replacement in _REWRITES.items():
            before = re.sub(pattern, replacement, before)
        before = re.split(_NEW_STATEMENT, before)[-1]
        for name, value in re.findall(_DEFINITION, text[max(0, start - PROSE_LENGTH) : start]):
            before = re.sub(rf"\b{name}\b(?=\s*[(,!])", value, before)
        self.tail, self.after = _TAIL.findall(text[end : end + PROSE_LENGTH])[0]
        self.whole = f"{before}@{self.tail}"  # The @ stands for the literal.
        self.first, self.last = number, number + text.count("\n", start, end + len(self.tail))
        self.before = re.sub(rf"(?:{_HARMLESS_FACTOR})\s*\*|[\w.]+(\(.*\))?\s*!\s*$", "", before)
        self.around: list[re.Match[str]] = []  # The brackets that are open at the literal.
        for bracket in re.finditer(_BRACKET, self.before):
            self.around = [*self.around, bracket] if bracket[2] else self.around[:-1]
        self.calls = [bracket[1].rpartition(".")[2] for bracket in self.around if bracket[1]]
        head = self.before[: self.around[0].start() if self.calls else None]
        is_value = self.calls or head.rstrip().endswith(("=", "<-", '":', "':"))
        has_words = re.search(r"\w", head) or re.match(r":| *\w", self.after)
        self.in_sentence = bool(has_words and not is_value)
        self.labels = _labels.in_lines([(number, head)])
        for found in re.finditer(_labels.ASSIGNMENT, head if is_value else ""):
            self.labels |= _labels.labels_of(found, number)
        for word in self.calls + re.findall(r"[(,]\s*(\w+)\s*=", before if self.calls else ""):
            self.labels |= _labels.kind_of(word, number)
        prose = re.search(r"(?s).*[a-z,.:] +(?=\S+\s*:?=|$)", head)
        syntax = self.tail if self.in_sentence else self.whole[prose.end() if prose else 0 :]
        for pattern in _SIZES_AND_FIELDS:
            self.labels |= _labels.labels_of(re.search(pattern, syntax), number)

    def check(self) -> None:
        """Refuse a statement that computes another matrix from the literal."""
        advice = "is not evaluated; save the result instead"
        for call in self.calls:
            if not _KNOWN_CALL.fullmatch(call):
                raise fault(self.first, f"the call {quote(call)} {advice}")
        starts = [len(self.before), *(bracket.start() for bracket in self.around)]
        in_list = any(bracket[2] == "[" for bracket in self.around)
        if in_list or any(re.search(_OPERATOR_BEFORE, self.before[:start]) for start in starts):
            raise fault(self.first, f"{quote(self.before.strip())} {advice}")
        in_call = len(re.findall("[)>]", re.sub(r"\w\([^()]*\)", "", self.tail))) < len(self.calls)
        if re.match(_OPERATOR_AFTER, self.after) or (in_call and self.after.strip()):
            cause = f"{quote(self.after)} follows the end of the matrix, and {advice}"
            raise fault(self.last, cause)

    def check_size(self, is_one_line: bool) -> None:
        """Refuse a flat list whose size does not say how to cut it into rows."""
        subscript = r"\w\[(?!\d*\]\s*=).*\]" if is_one_line else r"\w\[.*\]"
        size = re.search(rf"{subscript}(?=\s*=)|(?i:matrix)\(.*, *\w+,(?=\s*@)", self.whole)
        if size and not self.labels.keys() & {"rows", "columns"}:
            cause = f"a flat list needs its size in numbers, as in H[3][7], not {quote(size[0])}"
            raise fault(self.first, cause)
