"""Limits that keep a wrong or hostile file from exhausting the machine."""

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 1024 * MEGABYTE
MAX_UNPACKED_BYTES = 4096 * MEGABYTE
MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_CELL_LENGTH = 10_000
