"""Finding the date and the close in whatever layout a vendor chose."""

import re
from collections.abc import Sequence

from settlement.files.cells import as_text, squeezed
from settlement.files.grids import Cell, Row
from settlement.files.headers import Column, Header, ignored

# In order of preference, without case, spacing or punctuation.
_NAMES = {
    "date": (
        "date", "observationdate", "effectivedate", "tradedate", "businessdate", "pricedate",
        "asofdate", "dates", "caldt", "datetime", "timestamp", "day", "time",
    ),
    "close": (
        "close", "closelast", "closeprice", "closingprice", "closing", "closingvalue",
        "closevalue", "4close", "pxlast", "last", "lastprice", "price", "indexvalue",
        "indexlevel", "value", "level", "adjclose", "adjustedclose",
    ),
    "am_value": ("amvalue", "amsettlement", "amsettlementvalue", "set", "soq"),
    "underlying": ("underlying", "symbol", "ticker"),
}  # fmt: skip
_NEVER_THE_CLOSE = re.compile(
    r"open|high|^low|low$|^vol|volume|change|chg|return|dividend|split|^bid|^ask|^mid|vwap"
    r"|prev|prior|settle|^am.?v|^name$|^note|^comment|^\d*$"
)


def find_price_header(top: Sequence[Row], _: Sequence[Column], *, underlying: str) -> Header | None:
    """`underlying` is the class that the user named, if any."""
    headers = []
    for index, (number, cells) in enumerate(top):
        below = top[index + 1 : index + 3]
        if below and cells and [squeezed(cell) for cell in below[0][1][:1]] == ["ticker"]:
            return _stacked(cells, below, underlying)
        if header := _as_header(number, cells, underlying):
            headers.append(header)
    return max(headers, key=lambda header: (not header.problems, header.score), default=None)


def _stacked(fields: Sequence[Cell], below: Sequence[Row], underlying: str) -> Header | None:
    """yfinance's three rows: the fields, then each one's ticker, then `Date` alone."""
    number, tickers = below[0]
    if len(below) > 1 and [squeezed(cell) for cell in below[1][1][:1]] == ["date"]:
        number = below[1][0]
    symbols = {squeezed(cell): as_text(cell) for cell in tickers[1:] if squeezed(cell)}
    wanted = squeezed(underlying)
    if wanted in symbols:
        fields = [f if squeezed(t) == wanted else "" for f, t in zip(fields, tickers, strict=False)]
    header = _as_header(number, ["date", *fields[1:]], underlying)
    if header and symbols and wanted not in symbols:
        _note_symbol(header, ", ".join(symbols.values()), underlying)
    return header


def _as_header(number: int, cells: Sequence[Cell], underlying: str) -> Header | None:
    names = [squeezed(cell) for cell in cells]
    # pandas writes its index, the dates, under an empty heading.
    if names[:1] == [""] and "close" in names and not set(names) & set(_NAMES["date"]):
        names[0] = "date"
    header = Header(number, len(cells), {})
    for column, spellings in _NAMES.items():
        if spelling := next((s for s in spellings if s in names), ""):
            header.positions[column] = names.index(spelling)
            if names.count(spelling) > 1:
                header.problems.append(f"the column {column} is there twice; keep only one")
    if "date" not in header.positions:
        return None
    if "close" not in header.positions:
        _find_close_by_symbol(header, cells, underlying)
    elif names[header.positions["close"]].startswith("adj"):
        header.warnings.append("The file has no Close column, so its adjusted close was used.")
    if not {"close", "am_value"} & header.positions.keys():
        header.problems.append("no column is the close or the am_value; head one with that name")
    absent = [name for name in ("close", "am_value") if name not in header.positions]
    header.warnings += [
        warning
        for position, cell in enumerate(cells)
        if position not in header.positions.values()
        and "Did you mean" in (warning := ignored(as_text(cell), absent))
    ]
    return header


def _find_close_by_symbol(header: Header, cells: Sequence[Cell], underlying: str) -> None:
    """FRED and S&P head the closes with the index's name; quantmod writes SPY.Close."""
    others = {
        position: name
        for position, name in enumerate(map(squeezed, cells))
        if name and position not in header.positions.values()
    }
    usable = {p: name for p, name in others.items() if not _NEVER_THE_CLOSE.search(name)}
    wanted = squeezed(underlying)
    named = [
        p for p, name in usable.items() if name in (wanted, f"{wanted}close", f"close{wanted}")
    ]
    closes = [p for p, name in usable.items() if "close" in name and "adj" not in name]
    alone = list(usable) if len(others) == 1 and "am_value" not in header.positions else []
    found = named or closes or alone
    if len(found) == 1:
        header.positions["close"] = found[0]
        if not named:
            _note_symbol(header, as_text(cells[found[0]]).strip(), underlying)


def _note_symbol(header: Header, symbol: str, underlying: str) -> None:
    if underlying:
        header.warnings.append(
            f"The file's header names '{symbol}'. Its values were taken as closes of {underlying}."
        )
