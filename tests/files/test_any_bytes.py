"""Whatever the bytes, a file is loaded or refused: nothing crashes, and nothing hangs."""

import io
import time
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from settlement.errors import Refusal
from tests.book import listing
from tests.files.saving import delimited, table, upload, xls, xlsx

SAMPLES = [
    ("classes", "underlying,kind,price_increment,close_decimals,cliquet_notional\nA,etf,0.01,2,5"),
    ("firms", "efid,name,flex_trader,market_maker_classes\nEEEE,E,yes,IDX;STK"),
    ("prices", "date,close,am_value,underlying\n2024-06-03,101.25,100,IDX\n6/4/24,9,,STK"),
    ("prices", "Price,Close,High\nTicker,IDX,IDX\nDate,,\n2024-06-03,101.25,102"),
    (
        "listed",
        delimited([list(listing(symbol="")), listing(symbol="IDXW240628C00100000").values()]),
    ),
    ("listed", "Date: 2024-06-03\nCalls,Strike,Puts\nSTK240621C00100000,100,STK240621P00100000"),
    ("trades", delimited(table({"series": "4IDX240628C00100000"}, {"trade_time": "10:00"}))),
    ("halts", "underlying,start,end\nSTK,2024-06-03 10:15,2024-06-04"),
    ("calendar", "date,status,announced,reason\n2024-06-05,closed,2024-06-03,storm"),
]
AWKWARD = [
    "", " ", "\0", '"', ",", ";", "\n", "-", "0", "-1", "1e99", "1e-99", "NaN", "1,000", "1.000",
    "50%", "999999999", "9" * 50, "²", "٢٠٢٤-٠٦-٠٣", "0001-01-01", "2999-12-31", "2099-12-31",
    "2002-01-01", "31/12/24", "24:00", "2024-06-03T10:00+99", "2024-11-03 01:30", "Total", "Date",
    "Ticker", "4IDX000000C00000000", "4IDX991231C99999999", "STK000103P00000000", "1 " * 9_000,
]  # fmt: skip
EDITS = st.lists(st.tuples(st.integers(0, 9_999), st.binary(max_size=4)), min_size=1, max_size=4)
WORKBOOK = xlsx(table({"strike": (0.5, "0.00%"), "trade_date": (45446, "m/d/yy")}))


def survives(book, kind, content):
    start = time.process_time()
    with suppress(Refusal):
        book.load_upload(kind, upload(content), dry_run=True, underlying="IDX" * (kind == "prices"))
    assert time.process_time() - start < 5


def damaged(content, edits):
    content = bytearray(content)
    for place, new in edits:
        place %= len(content)
        content[place : place + len(new)] = new
    return bytes(content)


@given(
    sample=st.sampled_from(SAMPLES),
    start=st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"]),
    rest=st.binary(),
)
def test_any_bytes(book, sample, start, rest):
    survives(book, sample[0], start + rest)


@given(sample=st.sampled_from(SAMPLES), edits=EDITS)
def test_damaged_text(book, sample, edits):
    survives(book, sample[0], damaged(sample[1].encode(), edits))


@pytest.mark.parametrize(("kind", "text"), SAMPLES, ids=[kind for kind, _ in SAMPLES])
@settings(max_examples=50)
@given(data=st.data())
def test_anything_in_any_cell(book, kind, text, data):
    rows = [line.split(",") for line in text.splitlines()]
    places = [(row, index) for row in reversed(rows) for index in range(len(row))]
    row, index = places[data.draw(st.integers(0, len(places) - 1))]
    row[index] = data.draw(st.sampled_from(AWKWARD) | st.text())
    survives(book, kind, delimited(rows))


@given(edits=EDITS)
def test_a_damaged_xls(book, edits):
    survives(book, "trades", damaged(xls(table({"strike": (0.5, "0.00%")})), edits))


@settings(max_examples=50)
@given(part=st.sampled_from(["sheet1.xml", "styles.xml", "workbook.xml"]), edits=EDITS)
def test_a_damaged_xlsx(book, part, edits):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(WORKBOOK)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            member = old.read(name)
            new.writestr(name, damaged(member, edits) if name.endswith(part) else member)
    survives(book, "trades", content.getvalue())
