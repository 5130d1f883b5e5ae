"""Past these sizes a file is refused at once, rather than left to exhaust the machine."""

from rcrules.errors import Unreadable

MB = 2**20
FILE_BYTES = 1024 * MB
DOCUMENT_BYTES = 256 * MB  # TOML and JSON are held whole, as objects
UNPACKED_BYTES = 1024 * MB
WORKBOOK_CELLS = 50_000_000
ROWS = 10_000_000
COLUMNS = 1_000
HEADER_SEARCH_ROWS = 100
NESTING = 3  # the file, its list of members, and each member's table
WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # a zip, or an old Excel file


def refuse_over(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        size = f"{limit // MB:,} MB" if limit % MB == 0 else f"{limit:,}"
        raise Unreadable(f"is past the limit of {size} {what}", "Split it into smaller files.")
