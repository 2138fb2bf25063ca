"""A file as numbered rows of cells, before anything is known of its columns."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date, time
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from settlement.errors import Refusal
from settlement.files import limits
from settlement.files.upload import Upload

Cell = str | Decimal | date | time
"""Text, or a value that a workbook has already typed."""
Row = tuple[int, Sequence[Cell]]

_DELIMITERS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949", "cp950"]


class Grid(NamedTuple):
    """One way to read a file: a sheet of a workbook, or text split at one delimiter."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    sheet: str = ""
    warning: str = ""


def text_grids(upload: Upload) -> list[Grid]:
    encoding = _encoding(upload.content)
    warning = ""
    if not encoding.startswith("utf"):
        warning = f"The file is not UTF-8, and was read as {encoding}. Check any accented names."
    return [
        Grid(partial(_split, upload, encoding, delimiter), delimiter, warning=warning)
        for delimiter in _DELIMITERS
    ]


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:400]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        if not content.isascii():
            content.decode()
    except UnicodeDecodeError:
        return _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    """Western unless whole words are non-ASCII: detectors misjudge a few accented letters."""
    words = re.findall(rb"[\x80-\xff]{4,}", content[: limits.MEGABYTE])
    if words:
        from charset_normalizer import from_bytes

        if best := from_bytes(b" ".join(words[:500]), cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return "cp1252"


def _split(upload: Upload, encoding: str, delimiter: str) -> Iterator[Row]:
    csv.field_size_limit(limits.MAX_CELL_LENGTH)
    text = io.TextIOWrapper(io.BytesIO(upload.content), encoding, newline="")
    number = 0
    try:
        for number, cells in enumerate(
            csv.reader(text, delimiter=delimiter, skipinitialspace=True), 1
        ):
            yield number, cells
    except UnicodeError as error:
        raise Refusal(
            f"{upload.name} is not readable as text. Save it as CSV (UTF-8) or xlsx."
        ) from error
    except csv.Error as error:
        raise Refusal(
            f"{upload.name}, row {number + 1}: a cell is over the limit of "
            f"{limits.MAX_CELL_LENGTH:,} characters. Look for a quotation mark that is not closed."
        ) from error
