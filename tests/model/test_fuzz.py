"""Any text gives a value or an Unreadable, promptly, and what is printed reads back the same."""

import time
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from members import near

from rcrules.errors import Unreadable
from rcrules.model.bars import parse_bars
from rcrules.model.materials import parse_mix
from rcrules.model.point_loads import parse_point_loads
from rcrules.units import measures as m
from rcrules.units.quantities import PLAIN, Notation, parse_quantity

MEASURES = [m.LENGTH, m.AREA, m.FORCE, m.LINE_LOAD, m.STRESS, m.MOMENT, m.ANGLE, m.NUMBER]
MANY = settings(max_examples=300)


def one(options):
    return st.sampled_from(options.split("|"))


def joined(*pieces):
    return st.tuples(*pieces).map("".join)


NUMBERS = "1|2|8|12|20|150|0|1/2|3/4|1 1/8|1-1/4|½|1.125|1,200|0,5|1e9|1e-9|1/0|０|٣|²"
UNITS = "|\"| in|mm| cm|'| lb/ft|#|k| t| kN| k-ft| t/m| psi|°| in2"
SIGNS = " |-|x|+|@|/|.|,|:|;|(|)|#|Ø|□|T|R|L| at | no. | legs | sq| flat| twisted| o.c.|e|\n|\0"
QUANTITIES = joined(one(NUMBERS), one(UNITS))
SIZES = one('1"|3/4"|1 1/8"|0.3 in|20mm|1.2 cm|#4|#9|T12|Ø16|R8|2.5 lb/ft|3 kg/m|1" x 1/4" flat')
SETS = joined(
    one("|||2-|3 x |4 |1 nos |2L |0 x "),
    SIZES | SIZES | QUANTITIES,
    one("|||| sq| φ| twisted| round twisted| deformed"),
    one('|||@150| @ 6" oc|-200| at 1\'-1/3"'),
)
NOISE = st.text(max_size=30) | st.lists(one(f"{NUMBERS}|{UNITS}|{SIGNS}"), max_size=9).map("".join)
NOTATIONS = st.just(PLAIN) | st.builds(
    Notation, one("|in|mm|lb/ft|k|?"), st.sampled_from([".", ",", None])
)


def parse_any_quantity(text, notation):
    return parse_quantity(text, MEASURES, notation)


PARSERS = [parse_any_quantity, parse_bars, parse_point_loads, parse_mix]


def read(parse, text, notation):
    with suppress(Unreadable):
        return parse(text, notation)


@MANY
@given(NOISE | joined(SETS, NOISE), NOTATIONS)
def test_any_text_gives_a_value_or_a_refusal(text, notation):
    for parse in PARSERS:
        read(parse, text, notation)


@pytest.mark.parametrize("length", [95, 195, 5900, 100_000])
def test_repeated_text_is_answered_promptly(length):
    for piece in [
        "1",
        "1 ",
        "1-",
        "1/",
        "1,",
        "1:",
        "111 ",
        "t1 ",
        "1mm ",
        "ø",
        "( ",
        "1 x ",
        "1#3+",
        ", 1",
        "1 at ",
        "sq ",
        "long ",
    ]:
        for tail in "!", " oc":
            text = piece * (length // len(piece)) + tail
            for parse in PARSERS:
                start = time.process_time()
                read(parse, text, PLAIN)
                assert time.process_time() - start < 0.5, (piece, parse)


@MANY
@given(QUANTITIES | NOISE, NOTATIONS, one("imperial|si"))
def test_a_quantity_reads_back(text, notation, system):
    if found := read(parse_any_quantity, text, notation):
        shown = found.measure.show(found.value, system, 12)
        assert parse_any_quantity(shown, PLAIN).value == near(found.value, 1e-9)


@MANY
@given(SETS | joined(SETS, one(" + |&"), SETS), NOTATIONS)
def test_bars_read_back(text, notation):
    if bars := read(parse_bars, text, notation):
        again = parse_bars(bars.reading)
        assert again.reading == bars.reading == parse_bars(str(bars), notation).reading
        for first, second in zip((bars, *bars.sets), (again, *again.sets), strict=True):
            for a, b in zip(*(x._replace(text="", sets=()) for x in (first, second)), strict=True):
                assert b == (pytest.approx(a, rel=1e-9, nan_ok=True) if type(a) is float else a)


LOADS = joined(one(NUMBERS), one("#|k| t| kN| lb/ft"), one(" at |@"), one(NUMBERS), one("'| m"))


@MANY
@given(LOADS | joined(LOADS, one(";|, | and |\n"), LOADS), NOTATIONS)
def test_point_loads_read_back(text, notation):
    if loads := read(parse_point_loads, text, notation):
        assert parse_point_loads(str(loads), notation) == loads


@MANY
@given(joined(one(NUMBERS), one(":|-"), one(NUMBERS), one(":|-"), one(NUMBERS)), NOTATIONS)
def test_a_mix_reads_back(text, notation):
    if mix := read(parse_mix, text, notation):
        assert parse_mix(mix) == mix
