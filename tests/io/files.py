"""One beam, and ways to put it in a file.

It is 12 x 24 in on 18 ft, with d = 21.5 in and four 1 in bars. With m = 15, k = 0.4487 and
j = 0.8504. It weighs 300 lb/ft, so under 1,550 more M = 899,100 lb*in, and the concrete is at
2M / (k j b d^2) = 849.5 psi against Marsh's 600.
"""

import io

import openpyxl
import pytest
from members import ENGINE, MARSH

import rcrules

HEADER = (
    "id,kind,support,span [ft],width [in],depth [in],effective_depth [in],bars,"
    "live_load [lb/ft],dead_load [lb/ft]"
)
ROW = "B1,beam,simple,18,12,24,21.5,4 x 1 in,300,1250"


def under(*loads):
    """The utilisations under these loads in lb/ft, besides its own weight."""
    return pytest.approx([849.5 / 600 * (load + 300) / 1850 for load in loads], rel=1e-3)


def utilisations(schedule):
    return ENGINE.check(schedule, MARSH).utilisation[:, 0].tolist()


def said(schedule):
    return " ".join(ENGINE.check(schedule, MARSH).caveats)


def load(*lines, **options):
    content = lines[0] if isinstance(lines[0], bytes) else "\n".join(lines).encode()
    return rcrules.load(io.BytesIO(content), **options)


def refusal(*lines, **options):
    with pytest.raises(rcrules.InputError) as caught:
        load(*lines, **options)
    return str(caught.value)


def workbook(*lines, prepare=lambda sheet: None):
    book = openpyxl.Workbook()
    for line in lines:
        cells = line.split(",")
        book.active.append([float(c) if c.replace(".", "").isdigit() else c or None for c in cells])
    prepare(book.active)
    book.save(stream := io.BytesIO())
    return stream.getvalue()
