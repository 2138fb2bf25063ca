"""The rows under a header, gathered into columns of raw cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from settlement.errors import Refusal
from settlement.files import limits
from settlement.files.cells import as_text
from settlement.files.conventions import Conventions
from settlement.files.faults import BadCell, Fault
from settlement.files.grids import Cell, Row
from settlement.files.headers import Column, Header

_CHUNK = 5_000
_MOST_NOTES = 50
_TOTAL = re.compile(r"(grand )?totals?:?", re.IGNORECASE)


class Body:
    def __init__(self, name: str, header: Header, columns: Sequence[Column]) -> None:
        self.name = name
        self.header = header
        self.numbers: list[int] = []
        self.cells: dict[str, list[Cell]] = {column: [] for column in header.positions}
        # Each distinct cell is kept, and later read, only once.
        self.distinct: dict[str, dict[Cell, Cell]] = {column: {} for column in header.positions}
        self.faults: list[Fault] = []
        self.warnings: list[str] = []
        self._telling = [c for c in columns if c.required and c.kind.family != "text"]
        self._padded: dict[int, int] = {}

    def gather(self, rows: Iterable[Row]) -> None:
        filled = self._filled(rows)
        tail: list[Row] = []
        while chunk := list(islice(filled, _CHUNK)):
            chunk = tail + chunk
            self._add(chunk[:-_MOST_NOTES])
            tail = chunk[-_MOST_NOTES:]
        self._add(self._without_notes(tail))
        # Spare delimiters on only some rows mean that a cell was split, as in 4,742.83.
        if len(self._padded) < len(self.numbers) or len(set(self._padded.values())) > 1:
            self.faults += [self._too_wide(*row) for row in self._padded.items()]

    def _filled(self, rows: Iterable[Row]) -> Iterator[Row]:
        for number, cells in rows:
            if number > limits.MAX_ROWS:
                raise Refusal(
                    f"{self.name} is over the limit of {limits.MAX_ROWS:,} rows. Split it in parts."
                )
            if number > self.header.row and any(map(_has_content, cells)):
                yield number, cells

    def _add(self, rows: Sequence[Row]) -> None:
        width = self.header.width
        fitted = [cells if len(cells) == width else self._fit(n, cells) for n, cells in rows]
        self.numbers += [number for number, _ in rows]
        for column, position in self.header.positions.items():
            found = [cells[position] for cells in fitted]
            self.cells[column] += map(self.distinct[column].setdefault, found, found)

    def _fit(self, number: int, cells: Sequence[Cell]) -> Sequence[Cell]:
        width = self.header.width
        if len(cells) < width:
            return [*cells, *[""] * (width - len(cells))]
        if self.header.delimited:
            if any(map(_has_content, cells[width:])):
                self.faults.append(self._too_wide(number, len(cells)))
            else:
                self._padded[number] = len(cells)
        return cells

    def _too_wide(self, number: int, cells: int) -> Fault:
        return Fault(
            number,
            "",
            f"expected {self.header.width} cells, as in the header, but found {cells}; "
            "put quotation marks round any value that holds the delimiter",
        )

    def _without_notes(self, tail: list[Row]) -> list[Row]:
        """A note must look like one: a faulty last row is still a faulty row."""
        start = len(tail)
        while start and self._holds_no_data(tail[start - 1][1]):
            start -= 1
        for index in range(max(start, 0 if self.numbers else 1), len(tail)):
            previous = tail[index - 1][0] if index else self.numbers[-1]
            number, cells = tail[index]
            words = [as_text(cell).strip() for cell in cells if _has_content(cell)]
            set_apart = number > previous + 1 and (
                len(words) < len(self._telling) or " " in words[0]
            )
            is_prose = len(words) == 1 and (" " in words[0] or words[0].startswith("#"))
            if set_apart or is_prose or _TOTAL.fullmatch(words[0]):
                self.warnings.append(
                    f"From row {number} on, the file was taken for notes: '{words[0][:60]}'."
                )
                return tail[:index]
        return tail

    def _holds_no_data(self, cells: Sequence[Cell]) -> bool:
        telling = [column for column in self._telling if column.kind.family != "number"]
        return not any(self._reads(column, cells) for column in telling) or bool(
            _TOTAL.fullmatch(as_text(cells[0]).strip()) and len(telling) > 1
        )

    def _reads(self, column: Column, cells: Sequence[Cell]) -> bool:
        position = self.header.positions.get(column.name, len(cells))
        if position >= len(cells):
            return False
        for conventions in (Conventions(), Conventions(day_first_proof="")):
            try:
                column.kind.read(trimmed(cells[position]), conventions)
            except BadCell:
                continue
            return True
        return False


_SPACE = " \t\r\n\xa0\u200b\u202f\u3000\ufeff\x1a"


def trimmed(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = cell.strip(_SPACE)
    # ="00101" is how a CSV keeps Excel from dropping leading zeros.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _has_content(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip(_SPACE))
