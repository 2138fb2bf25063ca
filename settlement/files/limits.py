"""Limits that keep a wrong or hostile file from exhausting the machine."""

from settlement.errors import Refusal

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 1024 * MEGABYTE
MAX_UNPACKED_BYTES = 4096 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_LINE_LENGTH = 1_000_000
# Excel's own limit. Vendors' disclaimers come close to it.
MAX_CELL_LENGTH = 32_767


def too_many_rows(name: str) -> Refusal:
    return Refusal(f"{name} is over the limit of {MAX_ROWS:,} rows. Split it into parts.")


def too_many_columns(name: str, row: int) -> Refusal:
    return Refusal(
        f"{name}, row {row}: over the limit of {MAX_COLUMNS:,} columns. Remove the spare ones."
    )


def cell_too_long(name: str, row: int) -> Refusal:
    return Refusal(
        f"{name}, row {row}: a cell is over the limit of {MAX_CELL_LENGTH:,} characters. "
        "Shorten it, or look for a quotation mark that is not closed."
    )
