"""From a file's bytes to a sheet of typed rows."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from settlement.errors import Refusal
from settlement.files import limits
from settlement.files.body import Body, trimmed
from settlement.files.cells import as_text, split_list
from settlement.files.conventions import Conventions, conventions_of
from settlement.files.faults import BadCell, Fault, FaultyFile
from settlement.files.grids import Cell, Grid, text_grids
from settlement.files.headers import Column, Header, HeaderFinder, columns_of, find_header
from settlement.files.sheets import RowT, Sheet
from settlement.files.upload import Upload
from settlement.files.workbooks import workbook_grids

_MOST_TITLE_ROWS = 50


def read(
    upload: Upload,
    layout: type[RowT],
    finder: HeaderFinder = find_header,
    defaults: Mapping[str, object] | None = None,
) -> Sheet[RowT]:
    """Faults in cells stay on the sheet, so that a loader can add its own before refusing."""
    defaults = defaults or {}
    columns = [
        column._replace(required=False, default=defaults[column.name])
        if column.name in defaults
        else column
        for column in columns_of(layout)
    ]
    grid, header = _best_grid(upload, columns, finder)
    body = Body(upload.name, header, columns)
    body.gather(grid.rows())
    sheet = Sheet(upload.name, layout, body.numbers, faults=body.faults)
    sheet.warnings = [w for w in (grid.warning, *header.warnings, *body.warnings) if w]
    conventions = conventions_of(
        (part for cell in _cells(body, columns, "date") for part in split_list(cell)),
        _cells(body, columns, "number"),
        grid.delimiter,
    )
    _settle_date_order(sheet, conventions)
    for column in columns:
        sheet.columns[column.name] = _read_column(sheet, body, column, conventions)
    return sheet


def _best_grid(
    upload: Upload, columns: Sequence[Column], finder: HeaderFinder
) -> tuple[Grid, Header]:
    """The delimiter, or the sheet, under which the header makes most sense."""
    grids = workbook_grids(upload)
    found: list[tuple[Grid, Header]] = []
    unreadable: Refusal | None = None
    for grid in text_grids(upload) if grids is None else grids:
        top = []
        try:
            for number, cells in islice(grid.rows(), _MOST_TITLE_ROWS):
                top.append((number, cells[: limits.MAX_COLUMNS]))
        except Refusal as refusal:
            unreadable = unreadable or refusal
        if header := finder(top, columns):
            header.delimited = bool(grid.delimiter)
            found.append((grid, header))
    if not found:
        names = ", ".join(column.name for column in columns if column.required)
        raise unreadable or Refusal(
            f"{upload.name} has no header row for this kind of file, and nothing changed. "
            f"Check the kind, and that a row near the top names the columns: {names}."
        )
    grid, header = max(found, key=lambda pair: (not pair[1].problems, pair[1].score))
    if header.problems:
        faults = [Fault(header.row, "", problem) for problem in header.problems]
        raise FaultyFile(upload.name, faults)
    sheets = [other.sheet for other, its in found if other.sheet and not its.problems]
    if len(sheets) > 1:
        raise Refusal(
            f"{upload.name} has these columns on several sheets ({', '.join(sheets)}), and nothing "
            "changed. Hide the others, or save each as a file of its own."
        )
    return grid, header


def _cells(body: Body, columns: Sequence[Column], family: str) -> Iterator[Cell]:
    for column in columns:
        if column.kind.family == family:
            yield from body.distinct.get(column.name, ())


def _settle_date_order(sheet: Sheet[RowT], conventions: Conventions) -> None:
    day_first, month_first = conventions.day_first_proof, conventions.month_first_proof
    if day_first and month_first:
        raise Refusal(
            f"{sheet.name} mixes dates with the day first ({day_first}) and the month first "
            f"({month_first}), and nothing changed. Write them all one way, best as 2024-03-15."
        )
    if day_first:
        sheet.warnings.append(f"Dates were read day first, because the file has {day_first}.")


def _read_column(
    sheet: Sheet[RowT], body: Body, column: Column, conventions: Conventions
) -> list[object]:
    if column.name not in body.cells:
        return [column.default] * len(body.numbers)
    values: dict[Cell, object] = {}
    faulty: dict[Cell, str] = {}
    for cell in body.distinct[column.name]:
        try:
            values[cell] = _read_cell(trimmed(cell), column, conventions)
        except BadCell as error:
            found = as_text(trimmed(cell))
            reason = str(error) or f"expected {column.kind.expected}"
            faulty[cell] = f"found {found[:60]!r}; {reason}" if found else f"empty; {reason}"
    cells = body.cells.pop(column.name)
    if faulty:
        for number, cell in zip(body.numbers, cells, strict=True):
            if cell in faulty:
                sheet.fault(number, column.name, faulty[cell])
    return list(map(values.get, cells))


def _read_cell(cell: Cell, column: Column, conventions: Conventions) -> object:
    if cell != "" and not (column.kind.blanks and str(cell).lower() in column.kind.blanks):
        return column.kind.read(cell, conventions)
    if column.required:
        raise BadCell
    return column.default
