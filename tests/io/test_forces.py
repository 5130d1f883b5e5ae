"""Forces from an analysis, as typed and as ETABS and SAP2000 export them."""

import io

import openpyxl
import pandas as pd
import pytest
from members import CHICAGO, ENGINE, MARSH, beam, built, checked, column, near, result, slab

import rcrules

BEAM = beam(span=None, support=None, live_load=None, top_bars="3 x 1/2 in square")
COLUMN = column(
    width="14 in",
    depth="14 in",
    bars=None,
    steel_area="3.14 in2",
    compression_depth="2 in",
    axial_load=None,
)
HEADER = "member,case,station [ft],moment [lb*in],shear [lb],axial [lb]\n"
ROWS = """B1,dead,0,-20000,1000,0
B1,Live,0,-30000,1500,0
B1,dead,7,40000,0,0
B1,LIVE,7,58490,-100,0
B1,dead,14,-20000,-1000,0
B1,live,14,9000,500,0
"""


def checks(rows, member=BEAM, rules=MARSH, header=HEADER, **options):
    (found,) = ENGINE.check([member], rules, forces=io.StringIO(header + rows), **options).details()
    return found, {(c.check, c.location): c for c in found.checks}


def test_dead_and_live_are_combined_where_they_do_harm():
    found, made = checks(ROWS)
    span, top = made["steel-tension", "span"], made["steel-tension", "support"]
    assert [span.demand, top.demand] == near([11_519.9, 11_519.9 * 50_000 / 98_490])
    assert made["shear", "support"].demand == near(2500 / 8 / 11.399)
    assert (found.verdict, span.position, span.row) == (
        "pass",
        7,
        "rows 4, 5 of the forces (dead and live)",
    )


def test_hogging_goes_on_the_top_steel_and_the_rib():
    tee = BEAM | {"flange_thickness": "4 in", "spacing": "5 ft", "span": "14 ft"}
    assert checks("B1,total,0,-98490,1,0", tee)[1]["bending-compression", "support"].demand == near(
        449.8
    )
    assert "`top_bars`" in checks(ROWS, BEAM | {"top_bars": None})[0].note


def test_a_case_with_no_row_at_a_station_is_not_lost():
    found, made = checks("B1,dead,7,40000,0,0\nB1,live,6,58490,0,0")
    assert (made["steel-tension", "span"].demand, "worst anywhere" in found.note) == (
        near(11_519.9),
        True,
    )


def test_other_cases_must_be_explained():
    rows = ROWS + "B1,SDL,7,9849,0,0\nB1,WIND,7,1e9,0,0"
    with pytest.raises(rcrules.InputError, match='--case "SDL=dead"') as caught:
        checks(rows)
    assert (caught.value.problems[0].row, caught.value.problems[0].member) == (8, "B1")
    made = checks(rows, cases={"sdl": "dead", "WIND": "skip"})[1]
    assert made["steel-tension", "span"].demand == near(1.1 * 11_519.9)


def test_factored_forces_serve_only_a_code_with_factors():
    found, _ = checks("B1,factored,7,1,1,0\nB1,dead,7,1,1,0")
    assert (found.verdict, "working-stress" in found.note) == ("incomplete", True)
    rules = ENGINE.variant(MARSH, {"load_combinations": "1.2 D + 1.6 L"})
    for rows, moment in (
        ("B1,factored,7,98490,1,0", 98_490),
        ("B1,total,7,98490,1,0", 157_584),
        (ROWS, 141_584),
    ):
        assert checks(rows, rules=rules)[1]["steel-tension", "span"].demand == near(
            11_519.9 * moment / 98_490
        )


def test_a_columns_moment_goes_with_the_thrust_of_its_row():
    found, made = checks("C1,total,0,60000,0,-60000\nC1,total,9,240000,0,-40000", COLUMN)
    assert (made["direct-compression", "shaft"].demand, found.verdict) == (near(618.1), "fail")
    assert made["direct-compression", "shaft"].row.startswith("row 3 ")
    apart = checks("C1,dead,0,240000,0,-40000\nC1,live,0,-180000,0,-20000", COLUMN)[1]
    assert apart["direct-compression", "shaft"].demand == near(618.1)
    assert "tension" in checks("C1,total,0,0,0,500\nC1,total,9,0,0,-500", COLUMN)[0].note
    assert (
        checks("C1,total,0,0,0,-900\nC1,total,9,10,0,-500", COLUMN, CHICAGO)[0].verdict
        == "incomplete"
    )


@pytest.mark.parametrize(
    ("extra", "verdict"),
    [
        ("0,0,0", "pass"),
        ("1e-14,0.01,0", "pass"),
        ("-20,0,0", "incomplete"),
        ("0,2,0", "incomplete"),
        ("0,0,2", "incomplete"),
    ],
)
def test_what_is_not_checked_stops_a_pass(extra, verdict):
    header = "member,M3 [kip*ft],V2 [kip],P [kip],T [kip*ft],M2 [kip*ft]\n"
    assert checks(f"B1,4,1,{extra}", header=header)[0].verdict == verdict


def test_zones_are_checked_at_the_stations():
    member = BEAM | {"stirrups": "2 x 3/8 in @ 3 in to 3 ft"}
    rows = "\n".join(f"B1,total,{x},1,{1000 * (8 - x)},0" for x in range(0, 17, 2))
    assert checks(rows, member)[1]["shear", "zone-2"].demand == near(6000 / 8 / 11.399)


def test_a_slab_takes_forces_per_width():
    strip, header = slab(live_load=None), "member,moment [lb*in/ft],shear [lb/ft]\n"
    assert checks("S1,15000,500", strip, header=header)[0].utilisation == near(
        result(slab()).utilisation
    )
    with pytest.raises(rcrules.InputError, match="per width"):
        checks("S1,total,0,15000,500,0", strip)


ETABS = [
    ["TABLE:  Element Forces - Beams"],
    [
        "Story",
        "Beam",
        "Unique Name",
        "Output Case",
        "Case Type",
        "Station",
        "P",
        "V2",
        "V3",
        "T",
        "M2",
        "M3",
        "Element",
        "Elem Station",
        "Location",
    ],
    ["", "", "", "", "", "ft", "kip", "kip", "kip", "kip-ft", "kip-ft", "kip-ft", "", "ft", ""],
    ["Story1", "B1", 12, "Dead", "LinStatic", 7, 0, -1, 0, 1.2e-16, 0, 4, "12", 7, ""],
    ["Story1", "B1", 12, "Live", "LinStatic", 7, 0, -1, 0, 0, 0, 4.2075, "12", 7, ""],
    ["Story1", "B9", 13, "Dead", "LinStatic", 7, 0, -1, 0, 0, 0, 4, "13", 7, ""],
]
SAP = """TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation
Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m
B1,2,DEAD,LinStatic,0,5,0,0,0,11.128,1-1,2
B9,2,DEAD,LinStatic,0,5,0,0,0,1,1-1,2
"""


@pytest.mark.parametrize("name", ["etabs.xlsx", "sap.csv"])
def test_exports_load_as_they_are_and_strays_are_reported(run, write, name):
    book = openpyxl.Workbook()
    for row in ETABS:
        book.active.append(row)
    book.save("etabs.xlsx")
    write("sap.csv", SAP)
    ran = run(
        "check",
        write("floor.json", [BEAM, BEAM | {"id": "B2"}]),
        "--forces",
        name,
        "--rules",
        MARSH,
        "--format",
        "json",
    )
    first, second = ran.json["results"]
    assert (first["checks"][0]["demand"], second["verdict"], ran.status) == (
        near(11_519.9),
        "incomplete",
        1,
    )
    assert ["B2" in ran.json["caveats"][0], "B9" in ran.json["caveats"][1]] == [True, True]
    assert "governed by row" in run("check", "floor.json", "--forces", name).out
    assert name in " ".join(run("explain", "floor.json", "B1", "--forces", name).out.split())


def test_every_question_takes_forces():
    frame = pd.read_csv(io.StringIO(HEADER + ROWS))
    (rating,) = ENGINE.rate([BEAM], MARSH, forces=frame)
    assert rating.factor == near((98_490 * 600 / 449.83 - 40_000) / 58_490)
    (design,) = ENGINE.design([BEAM], MARSH, forces=frame)
    assert (
        design.verdict
        == ENGINE.check([built(BEAM, design)], MARSH, forces=frame).verdict[0, 0]
        == "pass"
    )
    assert ENGINE.why([BEAM], rules=[MARSH, CHICAGO], forces=frame).causes


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("member,moment,shear\nB1,1,1", "no unit"),
        (HEADER + "B1,dead,0,lots,1,0", "row 2"),
        (HEADER + "B1,dead,0,1,000,1,0,5", "not as long"),
        (HEADER + "B7,dead,0,1,1,0", "no row for any"),
        ("member,moment [kNm],My [kNm]\nB1,1,1", "not understood"),
        ("a,b\n1,2", "no header"),
    ],
)
def test_bad_forces(text, said):
    with pytest.raises(rcrules.InputError, match=said):
        checks("", header=text)


ZONED = BEAM | {"stirrups": "2 x 3/8 in @ 3 in to 3 ft"}
TWO_SPANS = {"support": "continuous", "span_lengths": "14 ft; 14 ft"}


def shears(*rows):
    return "\n".join(f"B1,total,{x},1,{shear},0" for x, shear in rows)


@pytest.mark.parametrize(
    ("changes", "rows", "shear"),
    [
        # The second span has no station in its middle zone.
        (TWO_SPANS, [(0, 900), (3, 500), (11, 500), (14, 900), (15, 7000), (28, 800)], 7000),
        # The row on the zone's edge has no shear.
        ({"span": "14 ft"}, [(0, 7000), (3, ""), (7, 10), (11, 500), (14, 900)], 7000),
        # Stations from face to face of a 16 ft span: the zone runs to 13 ft.
        ({}, [(1, 900), (3, 500), (12, 500), (13, 4000), (15, 9000)], 4000),
        # The first zone covers the whole span.
        ({"span": "5 ft"}, [(0, 9000), (2.5, 0), (5, 9000)], 0),
        # Nothing is known past the first zone.
        ({"span": "14 ft"}, [(0, 9000), (1, 8000)], 8000),
        ({}, [(0, 9000)], 9000),
    ],
)
def test_a_zone_takes_every_row_that_can_speak_for_it(changes, rows, shear):
    made = checks(shears(*rows), ZONED | changes)[1]
    assert made["shear", "zone-2"].demand == near(shear / 8 / 11.399)


def test_stations_off_the_member_place_nothing():
    member = ZONED | {"span": "14 ft", "support": "simple"}
    found, _ = checks(shears((0, 6000), (42, 5900), (91, 0), (168, 6000)), member)
    assert (found.verdict, "past the member's end" in found.note) == ("incomplete", True)


def test_a_t_beams_flange_is_that_of_the_rows_span():
    tee = BEAM | TWO_SPANS | {"span_lengths": "18 ft; 6 ft"}
    tee |= {"flange_thickness": "5 in", "spacing": "10 ft"}
    # A third of 6 ft: pm = 0.036058, so k = 0.23490 and c = 2M / (24 x 13² k j).
    stress = 2 * 98_490 / (24 * 169 * 0.23490 * 0.92170)
    rows = "B1,total,9,10,1,0\nB1,total,18,-10,1,0\nB1,total,21,98490,1,0"
    assert checks(rows, tee)[1]["bending-compression", "span-2"].demand == near(stress)
    assert checks("B1,total,,98490,1,0", tee)[1]["bending-compression", "span"].demand == near(
        stress
    )
    given = tee | {"moment": "98490 lb*in", "support_moment": "1 lb*in", "shear": "1 lb"}
    assert checked(given, "bending-compression", location="span").demand == near(stress)


@pytest.mark.parametrize(
    ("member", "rows", "said"),
    [
        (BEAM, "B1,dead,7,4000,,0\nB1,live,7,4000,100,0", "`shear`"),
        (COLUMN, "C1,dead,0,0,0,\nC1,live,0,0,0,-1000", "`axial`"),
        (BEAM | {"support": "simple"}, "B1,total,0,0,900,0\nB1,total,14,0,-900,0", "no row"),
    ],
)
def test_what_the_rows_leave_out_is_not_taken_as_nothing(member, rows, said):
    found, _ = checks(rows, member)
    assert (found.verdict, said in found.note) == ("incomplete", True)


def test_factored_rows_that_are_not_used_are_mentioned():
    assert "not used" in checks(ROWS + "B1,factored,7,9e6,1,0")[0].note


@pytest.mark.parametrize(("between", "step"), [(",", ",StepType"), (" ", "")])
def test_an_envelopes_greatest_thrust_may_act_with_its_greatest_moment(between, step):
    header = f"Frame,Station [ft],OutputCase{step},P [lb],M3 [lb*in]\n"
    rows = f"C1,0,ENV{between}Max,-30000,240000\nC1,0,ENV{between}Min,-40000,0"
    cases = dict.fromkeys(["ENV", "ENV Max", "ENV Min"], "total")
    made = checks(rows, COLUMN, header=header, cases=cases)[1]
    assert made["direct-compression", "shaft"].demand == near(618.1)


def test_a_column_takes_the_worst_set_of_live_cases():
    cases = dict.fromkeys(["a", "b", "c"], "live")
    rows = "C1,dead,0,0,0,-21000\nC1,a,0,-1000,0,-20000\nC1,b,0,241000,0,1000\nC1,c,0,-99000,0,-10"
    made = checks(rows, COLUMN, cases=cases)[1]
    assert made["direct-compression", "shaft"].demand == near(618.1)  # a and b: 40,000 lb at 6 in
    rows = "C1,dead,0,0,0,-1000\nC1,a,0,0,0,1500\nC1,b,0,0,0,-2000"
    assert "tension" in checks(rows, COLUMN, cases=cases)[0].note


@pytest.mark.parametrize(
    "text",
    [
        "member\tM3 [lb*in]\tV2 [lb]\tT [lb*in]\nB1\t98490\t10\t1E-15",
        'member,M3 [lb*in],V2 [lb]\nB1,"98,490",10\nB1,1.2E-15,10',
        "Story,Brace,UniqueName,M3 [lb*in],V2 [lb]\nRoof,D1,B1,98490,10",
    ],
)
def test_more_that_exports_hold(text):
    assert checks("", header=text)[1]["steel-tension", "span"].demand == near(11_519.9)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (",9000,1", "row 3.*names no member"),
        ("member,M3 [kip*ft],V2 [kip]\nB1,50,1", "row 3.*second table"),
    ],
)
def test_rows_that_could_be_misplaced_are_refused(rows, said):
    with pytest.raises(rcrules.InputError, match=said):
        checks(rows, header="member,M3 [kip*in],V2 [kip]\nB1,1,1\n")
