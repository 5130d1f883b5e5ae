"""The plain rows of each sheet of any tabular file. Nothing here looks for members."""

import io
from collections.abc import Callable

from rcrules.errors import Unreadable
from rcrules.io import limits
from rcrules.io.rows import Row, Sheet
from rcrules.text import find_encoding


def sheets_of(
    data: bytes, encoding: str | None = None, score: Callable[[Row], int] = len
) -> list[Sheet]:
    """CSV, TSV, xlsx, ods or xls, told apart by their bytes.

    A text file's delimiter is the one that gives some early row the best `score`.
    """
    if not data.startswith(limits.WORKBOOK_STARTS):
        from rcrules.io import delimited

        return [delimited.sheet_of(data, encoding or find_encoding(data), score)]
    try:
        return _workbook(data)
    except (Unreadable, KeyboardInterrupt, ImportError):
        raise
    except BaseException as error:  # calamine's panics are not Exceptions
        message = f"cannot be read as an xlsx, ods or xls workbook ({error})"
        raise Unreadable(message, "Save it again as .xlsx, without a password.") from None


def _workbook(data: bytes) -> list[Sheet]:
    if not data.startswith(b"PK"):
        from rcrules.io import xls

        return list(xls.sheets_of(data))
    import zipfile

    from rcrules.io import ods, xlsx

    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.refuse_over(unpacked, limits.UNPACKED_BYTES, "when unpacked")
    if "content.xml" in archive.namelist():
        return list(ods.sheets_of(archive))
    return list(xlsx.sheets_of(archive, data))
