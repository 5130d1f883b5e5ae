"""The report as a file. test_in_a_browser.py has what needs a browser."""

import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from members import BAY, CHICAGO, ENGINE, MARSH, MILL, SCHEDULES, beam, column, near

import rcrules
from rcrules.questions import diagrams
from rcrules.questions.explain import worked
from rcrules.report import calculation, mathml

HOSTILE = "<script>alert(1)</script><img src=x>"


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.found.append((tag, dict(attrs)))


@pytest.mark.parametrize("command", ["compare", "rate", "design"])
def test_the_report_is_self_contained_and_escaped(run, write, command):
    members = [beam(id=HOSTILE, x_note=HOSTILE), column(carries=HOSTILE)]
    tags = Tags(run(command, write("floor.json", members), "--format", "html").out).found
    assert [found for found in tags if found[0] in ("script", "link", "img")] == [("script", {})]
    ids = {a.get("id") for _, a in tags}
    assert all(a["href"][0] == "#" and a["href"][1:] in ids for _, a in tags if "href" in a)


def test_sections_are_drawn_to_scale(run, write):
    tags = Tags(
        run("check", write("floor.json", [beam()]), "--rules", MARSH, "--format", "html").out
    ).found
    (outline,) = (a["points"] for _, a in tags if a.get("class") == "concrete")
    xs, ys = zip(*(map(float, point.split(",")) for point in outline.split()), strict=True)
    scale = (max(ys) - min(ys)) / 15
    assert (max(xs) - min(xs)) / scale == near(8, 0.01)
    assert [(float(a["cy"]) - min(ys)) / scale for tag, a in tags if tag == "circle"] == near(
        [13] * 3, 0.01
    )
    assert [
        (float(a["y1"]) - min(ys)) / scale for _, a in tags if a.get("class") == "axis"
    ] == near([4.8], 0.01)


@pytest.mark.parametrize("path", SCHEDULES, ids=lambda path: path.name)
def test_the_report_draws_every_member(run, path):
    members = run("check", path, "--format", "html").out.split('<section class="member"')[1:]
    assert members
    assert all('class="concrete"' in member for member in members)


def test_the_answer_comes_first():
    page = ENGINE.check(rcrules.load(BAY)).to_html()
    first = page[page.index("<body>") : page.index('<h2 class="page">')]
    wanted = ("mill-floor.toml", f"rcrules {rcrules.__version__}", "the floor takes", "weakest")
    assert all(text in first for text in (*wanted, "Why they differ on girder", "brickwork"))


def test_inputs_are_given_once_in_the_users_units():
    page = ENGINE.check([beam(spacing="5 ft", live_load="47 psf")]).to_html()
    assert page.count("47 psf") == 1
    assert "lb/in" not in page


def test_a_formula_is_given_once_and_what_differs_is_marked():
    rows = calculation.merge(ENGINE.explain([beam()], rules=[MARSH, CHICAGO]))
    (ratio,) = (row for row in rows if row.step and row.step.symbol == "m")
    assert (ratio.differs, [cell.text for cell in ratio.cells]) == (True, ["15", "12^"])
    (moment,) = (row for row in rows if row.step and row.step.symbol == "M")
    assert (moment.differs, [cell.text for cell in moment.cells]) == (False, ["98,490 lb*in"] * 2)


@pytest.mark.parametrize("path", SCHEDULES, ids=lambda path: path.name)
def test_no_step_or_check_is_lost_side_by_side(path):
    schedule = rcrules.load(path)
    for id in schedule.ids:
        explanations = ENGINE.explain(schedule, id)
        rows = calculation.merge(explanations)
        for index, explanation in enumerate(explanations):
            own = [(row, row.cells[index]) for row in rows if row.cells[index]]
            compared = [c for c in explanation.result.checks if c.utilisation is not None]
            assert set(compared) <= {cell.check for _, cell in own}
            formulas = {step.formula for stage in explanation.stages for step in stage.steps}
            assert formulas - {""} <= {row.step.formula for row, _ in own if row.step}
        for row in (row for row in rows if row.step):
            typeset = mathml.equation(row.step, "imperial").replace("<wbr>", "")
            ElementTree.fromstring(f"<p>{typeset}</p>")


def test_a_formula_is_typeset():
    (working,) = ENGINE.explain([beam()], rules=MARSH)
    step = next(s for stage in working.stages for s in stage.steps if s.symbol == "z")
    assert re.sub(r" [a-z]+=\"[^\"]*\"", "", mathml.equation(step, "imperial")) == (
        "<math><mi>z</mi><mo>=</mo><mi>d</mi><mo>−</mo><mfrac>"
        "<mrow><msub><mi>k</mi><mtext>d</mtext></msub></mrow><mrow><mn>3</mn></mrow></mfrac></math>"
    )


def run_of(member, rules=MARSH):
    job = ENGINE.check([member], rules).job
    return job, worked(job, job.rulesets[0])[1]


def test_a_spans_diagrams():
    """kd = 4.8 in and z = 11.4 in, and the concrete governs."""
    (along,) = diagrams.spans_of(run_of(beam())[1])
    assert along.moment.demand[1].max() == near(98490)
    assert along.moment.resistance[1] == near([600 * 8 * 4.8 / 2 * 11.4] * len(along.x))
    assert (along.shear.demand[1][0], along.shear.demand[0][-1]) == near((2345, -2345))
    assert along.shear.resistance[1][0] == near(60 * 8 * 11.4)


def test_the_shear_resisted_falls_where_the_stirrups_end():
    (along,) = diagrams.spans_of(run_of(beam(stirrups="2 x 1/2 in square @ 4 in to 3 ft"))[1])
    resisted = along.shear.resistance[1]
    assert set(resisted[(along.x > 36) & (along.x < 132)].round(-1)) == {5470}
    assert resisted[along.x < 36].min() == near(100 * 6 * 11.4)  # bond on three bars


def test_a_columns_curve_passes_through_a_load_that_is_at_its_limit():
    bent = column(compression_depth="2 in", eccentricity="3 in")
    curve = diagrams.interaction_of(*run_of(bent))
    assert (curve.thrusts[0], curve.load) == (near(500 * (144 + 14 * 4)), near((180000, 60000)))
    for moment, thrust in list(zip(curve.moments, curve.thrusts, strict=True))[1::7]:
        on_it = bent | {"axial_load": f"{thrust} lb", "eccentricity": f"{moment / thrust} in"}
        assert ENGINE.check([on_it], MARSH).utilisation[0, 0] == near(1)
    assert len(diagrams.interaction_of(*run_of(column(), CHICAGO)).thrusts) == 1


def test_rate_and_design_write_reports():
    schedule = rcrules.load(MILL)
    assert "143.6 psf" in ENGINE.rate(schedule).to_html()
    assert "in²/ft" in ENGINE.design(schedule, MARSH).to_html()


def test_a_very_long_schedule_shows_the_worst_and_says_so():
    members = [beam(id=f"B{n}", live_load=f"{n} lb/ft") for n in range(2100)]
    page = ENGINE.check(members, MARSH).to_html()
    assert (">B2099<" in page, ">B50<" in page, "of 2,100 members" in page) == (True, False, True)


def test_explain_sets_several_rule_sets_side_by_side(run):
    together, apart = (run("explain", MILL, "hoist", *how).out for how in ([], ["--one-by-one"]))
    assert (together.count("d - kd / 3"), apart.count("d - kd / 3")) == (1, 4)
    assert max(map(len, together.splitlines())) <= 80


def test_a_waiver_is_a_footnote_only_to_a_pass(run, write):
    slabs = [{"id": "S", "kind": "slab", "span": "8 ft", "support": "simple", "depth": "6 in"}]
    slabs[0] |= {"effective_depth": "5 in", "bars": "1/2 in @ 5 in"}
    for load, waived in (("20 psf", True), ("900 psf", False)):
        path = write("slabs.json", [slabs[0] | {"live_load": load}])
        assert ("Waived" in run("compare", path).out) == waived


def test_page_one_leads_with_a_member_that_cannot_carry_itself():
    members = [beam(id="good"), beam(id="bad", dead_load="900 lb/ft")]
    for question in (ENGINE.check, ENGINE.rate):
        page = question(members, MARSH).to_html()
        assert "bad would fail with no live load" in page and "least factor" not in page
        assert "2,400 psi is taken" in page


def test_a_symbol_means_what_it_last_stood_for():
    """Shear is on the span's lever arm, though the support's was worked since."""
    fixed = beam(support="fixed", top_bars="2 x 1/2 in")
    rows = calculation.merge(ENGINE.explain([fixed], rules=MARSH))
    symbols = [row.step and row.step.symbol for row in rows]
    arms = [
        row.cells[0].text
        for row in rows[: symbols.index("v")]
        if row.step and row.step.symbol == "z"
    ]
    assert arms[0] == arms[-1] != arms[1]


def test_a_provision_that_is_worked_out_is_marked_too():
    strong = beam(steel_elastic_limit="40000 psi")
    rows = calculation.merge(ENGINE.explain([strong], rules=[MARSH, CHICAGO]))
    assert {row.differs for row in rows if row.step and row.step.symbol == "fs_max"} == {True}


def test_a_partly_fixed_span_is_drawn_both_free_and_fixed():
    (along,) = diagrams.spans_of(run_of(beam(support="partly-fixed"))[1])
    hogging, sagging = along.moment.demand
    assert (sagging.max(), hogging.min()) == near((98490, -98490 * 8 / 12))
    assert "not checked: steel-tension at support" in along.moment.remark
