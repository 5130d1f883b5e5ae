"""Writing xlsx: sheets of plain values, in which users' text stays text.

It is written here, a row at a time, since a big sheet is too slow to write a cell at a time.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import islice
from operator import getitem
from typing import Any

_FILLS = {
    "pass": "C6EFCE",
    "fail": "FFC7CE",
    "error": "E1C7F0",
    "out-of-scope": "E7E6E6",
    **dict.fromkeys(("incomplete", "warn", "no-data", "not-covered"), "FFEB9C"),
}
_BOLD, _RATIO, _FIRST_FILL = 1, 2, 3  # places among the styles
_WIDE = ("note", "source", "reason", "assumption")
_LONGEST_TEXT = 32_000
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATED = f"{_SCHEMAS}/officeDocument/2006/relationships"
_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
Sheet = tuple[str, Sequence[str], Iterable[Sequence[Any]]]  # its name, header and rows


def workbook(sheets: Sequence[Sheet]) -> bytes:
    stream, texts = io.BytesIO(), dict[str, int]()
    parts = {f"worksheets/sheet{n}": "worksheet" for n in range(1, len(sheets) + 1)}
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:

        def write(name: str, pieces: Iterable[str]) -> None:
            with archive.open(name, "w") as file:
                file.write(_START.encode())
                for piece in pieces:
                    file.write(piece.encode(errors="backslashreplace"))  # half a surrogate pair

        others = {"styles": "styles", "sharedStrings": "sharedStrings"}
        write("[Content_Types].xml", _types({"workbook": "sheet.main", **parts, **others}))
        write("_rels/.rels", _relations({"xl/workbook": "officeDocument"}))
        write("xl/_rels/workbook.xml.rels", _relations(parts | others))
        write("xl/workbook.xml", _contents([name for name, _, _ in sheets]))
        write("xl/styles.xml", _styles())
        for part, (_, header, rows) in zip(parts, sheets, strict=True):
            write(f"xl/{part}.xml", _sheet(header, rows, texts))
        write("xl/sharedStrings.xml", [f"<sst {_MAIN}>", "".join(map(_shared, texts)), "</sst>"])
    return stream.getvalue()


class _Cells(dict[Any, str]):
    """A column's cells, each from after its row's number to just before the next one's."""

    def __init__(self, title: str, ending: str, texts: dict[str, int]) -> None:
        super().__init__({None: f'"/>{ending}', "": f'"/>{ending}'})
        self._ending, self._texts = ending, texts
        self._coloured = title.endswith(("verdict", "status"))
        self._style = _RATIO if title.endswith("utilisation") else 0

    def __missing__(self, value: Any) -> str:
        if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < math.inf:
            return f'" s="{self._style}"><v>{value:.16g}</v></c>{self._ending}'
        if value != value:
            return self[None]
        filled = self._coloured and value in _FILLS
        cell = self.text(str(value), _FIRST_FILL + list(_FILLS).index(value) if filled else 0)
        return self.setdefault(value, cell) if isinstance(value, str) else cell

    def text(self, text: str, style: int) -> str:
        place = self._texts.setdefault(text, len(self._texts))
        return f'" s="{style}" t="s"><v>{place}</v></c>{self._ending}'


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def _sheet(
    header: Sequence[str], rows: Iterable[Sequence[Any]], texts: dict[str, int]
) -> Iterator[str]:
    count = len(header)
    endings = [*(f'<c r="{_letters(column)}' for column in range(1, count)), "</row>"]
    columns = [_Cells(title, ending, texts) for title, ending in zip(header, endings, strict=True)]
    yield f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0"><pane xSplit="1" '
    yield 'ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
    yield "</sheetView></sheetViews><cols>"
    for place, title in enumerate(header, 1):
        width = 60 if title in _WIDE else 20
        yield f'<col min="{place}" max="{place}" width="{width}" customWidth="1"/>'
    starts = ('<row r="', '"><c r="A')
    titles = (column.text(title, _BOLD) for column, title in zip(columns, header, strict=True))
    yield "</cols><sheetData>" + "1".join((*starts, *titles))
    numbered, last = enumerate(rows, 2), 1
    while some := list(islice(numbered, 1000)):
        yield "".join(
            str(line).join((*starts, *map(getitem, columns, (*row, *[None] * (count - len(row))))))
            for line, row in some
        )
        last = some[-1][0]
    yield f'</sheetData><autoFilter ref="A1:{_letters(count - 1)}{last}"/></worksheet>'


def _shared(text: str) -> str:
    most = _LONGEST_TEXT if text.isascii() else _LONGEST_TEXT // 2  # some letters count twice
    text = text if len(text) <= most else f"{text[:most]} [cut short]"
    safe = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    return f'<si><t xml:space="preserve">{escape(safe, quote=False)}</t></si>'


def _styles() -> Iterator[str]:
    font = '<sz val="11"/><name val="Calibri"/></font>'
    yield f'<styleSheet {_MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.000"/></numFmts>'
    yield f"<fonts><font>{font}<font><b/>{font}</fonts><fills>"
    yield from (f'<fill><patternFill patternType="{sort}"/></fill>' for sort in ("none", "gray125"))
    for colour in _FILLS.values():
        yield f'<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/>'
        yield "</patternFill></fill>"
    yield "</fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/>"
    yield '<xf fontId="1" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/>'
    yield '</xf><xf numFmtId="164" applyNumberFormat="1"/>'
    yield from (f'<xf fillId="{2 + place}" applyFill="1"/>' for place in range(len(_FILLS)))
    yield '</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    yield "</styleSheet>"


def _contents(names: Sequence[str]) -> Iterator[str]:
    yield f'<workbook {_MAIN} xmlns:r="{_RELATED}"><bookViews><workbookView/></bookViews><sheets>'
    for number, name in enumerate(names, 1):
        yield f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>'
    yield "</sheets></workbook>"


def _relations(parts: dict[str, str]) -> Iterator[str]:
    yield f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
    for number, (part, sort) in enumerate(parts.items(), 1):
        yield f'<Relationship Id="rId{number}" Type="{_RELATED}/{sort}" Target="{part}.xml"/>'
    yield "</Relationships>"


def _types(parts: dict[str, str]) -> Iterator[str]:
    family = "application/vnd.openxmlformats"
    yield f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    yield f'<Default Extension="rels" ContentType="{family}-package.relationships+xml"/>'
    yield '<Default Extension="xml" ContentType="application/xml"/>'
    for part, sort in parts.items():
        whole = f"{family}-officedocument.spreadsheetml.{sort}+xml"
        yield f'<Override PartName="/xl/{part}.xml" ContentType="{whole}"/>'
    yield "</Types>"
