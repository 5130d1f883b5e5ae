"""Rule sets of the user's own, with no Python."""

import pytest
from members import CHICAGO, ENGINE, MARSH, RIBA, beam, checked, column, near, result, slab

import rcrules

HEAD = 'id = "own"\nextends = "marsh-1911"\n[provisions]\n'
ALONE = """
id = "alone"
[provisions]
modular_ratio = { value = 15, source = "s" }
steel_tension = { value = "16000 psi", source = "s" }
bending_compression = { value = "600 psi", source = "s" }
direct_compression = { value = "500 psi", source = "s" }
shear = { value = "60 psi", source = "s" }
bond = { value = "100 psi", source = "s" }
"""


def test_a_plain_value_replaces_every_inherited_case(write):
    path = write(
        "own.toml", HEAD + 'steel_tension = { value = "14000 psi", source = "Manual, 4.3" }'
    )
    check = checked(beam(steel_elastic_limit="50 ksi"), "steel-tension", path)
    assert (check.limit, check.source, check.basis) == (14000, "Manual, 4.3", "stated")
    assert checked(beam(), "shear", path).source.startswith("Marsh")


def test_a_rule_set_alone_covers_only_what_it_says(write):
    path = write("alone.toml", ALONE)
    weighed = beam(self_weight=False, dead_load="125 lb/ft")
    assert (result(weighed, path).verdict, result(weighed, path).utilisation) == (
        "pass",
        near(0.7497),
    )
    assert result(column(), path).verdict == "pass"
    assert "unit_weight" in result(beam(), path).note
    assert result(weighed | {"support": "fixed"}, path).verdict == "incomplete"
    assert result(weighed | {"material": "brickwork"}, path).verdict == "out-of-scope"


def test_a_rule_set_of_advice_alone_passes_nothing(write):
    path = write("alone.toml", ALONE.replace('source = "s"', 'source = "s", force = "advice"'))
    assert result(column(), path).verdict == "incomplete"


def test_advice_can_be_made_a_requirement(write):
    path = write("own.toml", HEAD + 'least_cover = { value = "2 in", source = "s" }')
    assert [result(beam(cover=c), path).verdict for c in ("1 in", None)] == ["fail", "incomplete"]


def test_cases_on_the_users_own_fields(write):
    cases = """
        { x_exposure = "Sea Air", value = "12 ksi" },
        { x_gap = "over 2 ft", value = "13 ksi" },
        { value = "1/2", of = "x_proof" },
    """
    path = write("own.toml", HEAD + f'steel_tension = {{ source = "s", cases = [{cases}] }}')
    columns = beam(id=None, x_gap=["1 m", "1 m", "1 in", "1 m"], x_proof="30 ksi")
    found = ENGINE.check(columns | {"x_exposure": ["sea-air", "dry", "dry", None]}, path).details()
    assert [r.checks[0].limit or r.checks[0].missing for r in found] == [
        12000,
        13000,
        15000,
        "x_exposure",
    ]


def test_a_folder_whose_files_extend_each_other(write, tmp_path):
    write("codes/a.toml", 'id = "a"\nextends = "b"')
    write("codes/b.toml", 'id = "b"\nextends = "../base.toml"')
    write("base.toml", 'id = "base"\nextends = "mccullough-1908"')
    results = ENGINE.check([beam()], [tmp_path / "codes", CHICAGO])
    assert [ruleset.id for ruleset in results.rulesets] == ["a", "b", CHICAGO]
    assert len(set(results.utilisation[0])) == 1


def test_a_caveat_is_inherited(write):
    assert "assumed" in ENGINE.ruleset(write("own.toml", f'id = "own"\nextends = "{RIBA}"')).caveat


@pytest.mark.parametrize(
    ("text", "field", "said"),
    [
        (
            HEAD + 'steel_tensoin = { value = "1 psi", source = "s" }',
            "steel_tensoin",
            '"steel_tension"',
        ),
        (HEAD + 'shear = { value = "60 in", source = "s" }', "shear", "wrong dimension"),
        (HEAD + 'shear = { value = 60, source = "s" }', "shear", '"60 psi"'),
        (HEAD + 'shear = { value = "0 psi", source = "s" }', "shear", "above zero"),
        (HEAD + 'modular_ratio = { value = inf, source = "s" }', "modular_ratio", "finite"),
        (HEAD + 'modular_ratio = { value = true, source = "s" }', "modular_ratio", "cannot read"),
        (HEAD + 'shear = { value = "60 psi" }', "shear", "no source"),
        (HEAD + 'shear = "60 psi"', "shear", "source"),
        (HEAD + 'shear = { value = "6 psi", source = "s", forse = "advice" }', "shear", '"force"'),
        (HEAD + 'shear = { value = "6 psi", source = "s", basis = "guess" }', "shear", "assumed"),
        (HEAD + 'shear = { value = "6 psi", source = "s", kind = "baem" }', "shear", '"beam"'),
        (HEAD + 'shear = { value = 1, of = "span", source = "s" }', "shear", "no stress"),
        (HEAD + 'shear = { value = 1, of = "shear", source = "s" }', "shear", "depend"),
        (HEAD + 'bond = { value = 1, of = "bond", source = "s" }', "provisions", "each other"),
        (
            HEAD + 'bond = { source = "s", cases = [{ value = "1 psi" }, { value = "2 psi" }] }',
            "bond, case 2",
            "never",
        ),
        (HEAD + 'two_way = { value = "frensh", source = "s" }', "two_way", '"french"'),
        ('id = "own"\nextends = "own"', "extends", "own -> own"),
        ('id = "own"\nextends = "marsh-1912"', "extends", '"marsh-1911"'),
        ('id = "marsh-1911"\nextends = "chicago-1908"', "id", "taken"),
        ('extends = "marsh-1911"', "id", "needs a name"),
        ('id = "own"\nextend = "marsh-1911"', "extend", '"extends"'),
        ('format = 2\nid = "own"\nextends = "marsh-1911"', "format", "Upgrade"),
    ],
)
def test_mistakes_are_refused_by_name(write, text, field, said):
    with pytest.raises(rcrules.RuleSetError) as caught:
        ENGINE.ruleset(write("own.toml", text))
    (problem,) = caught.value.problems
    assert (problem.field, problem.file.endswith("own.toml")) == (field, True)
    assert said in str(problem)


def test_a_cycle_through_files(write):
    write("b.toml", 'id = "b"\nextends = "a.toml"')
    with pytest.raises(rcrules.RuleSetError, match="a -> b -> a"):
        ENGINE.ruleset(write("a.toml", 'id = "a"\nextends = "b.toml"'))


def test_a_what_if_is_labelled_and_leaves_the_original_alone():
    variant = ENGINE.variant(MARSH, {"modular_ratio": 12})
    results = ENGINE.check([beam()], [variant, MARSH, CHICAGO])
    assert "what-if" in variant.id
    assert "modular_ratio = 12" in results.caveats[0]
    assert results.utilisation[0, :2] == near([results.utilisation[0, 2] * 500 / 600, 0.7497])


def test_a_what_if_on_advice_stays_advice():
    assert (
        result(slab(cover="1/2 in"), ENGINE.variant(MARSH, {"least_cover": "3 in"})).verdict
        == "pass"
    )


CASE = """
[[case]]
name = "one"
member.kind = "column"
member.width = "10 in"
member.depth = "10 in"
member.steel_area = "0 in2"
member.axial_load = "1 kip"
"""


@pytest.mark.parametrize(
    ("expectation", "status", "said"),
    [
        ('expect = [{ check = "direct-compression", demand = "10 psi" }]', 0, "1 passed, 0 failed"),
        (
            'expect = [{ check = "direct-compression", demand = "10.1 psi" }]',
            1,
            "is 10 psi, not 10.1",
        ),
        (
            'tolerance = "2%"\nexpect = [{ check = "direct-compression", demand = "10.1 psi" }]',
            0,
            "1 passed",
        ),
        ('expect = [{ check = "direct-compression" }]', 1, "to expect"),
        ('expect = [{ check = "shear", demand = "1 psi" }]', 1, "no single check"),
        ('verdict = "fail"', 1, "the verdict is pass"),
        ("", 1, "expects nothing"),
        ('verdikt = "pass"', 2, "verdikt"),
    ],
)
def test_the_test_command(run, write, expectation, status, said):
    ran = run("test", write("own.toml", HEAD + CASE + expectation))
    assert ran.status == status
    assert said in ran.out + ran.err


def test_a_new_plugin_has_a_passing_case(run):
    assert run("new", "my-code").status == 0
    assert run("test", "my-code").out.endswith("1 passed, 0 failed\n")
    assert [run("new", name).status for name in ("my-code", "../up", MARSH)] == [2, 2, 2]


def test_a_field_that_the_code_supplies_is_still_not_given(write):
    cases = '{ concrete_strength = "not given", value = "6 psi" }, { value = "60 psi" }'
    path = write("own.toml", HEAD + f'shear = {{ source = "s", cases = [{cases}] }}')
    members = (beam(), beam(concrete_strength="2400 psi"))
    assert [checked(member, "shear", path).limit for member in members] == [6, 60]


def test_a_spreadsheet_error_does_not_fall_through_to_the_lenient_case(write):
    cases = '{ x_site = "marine", value = "6 psi" }, { value = "60 psi" }'
    path = write("own.toml", HEAD + f'shear = {{ source = "s", cases = [{cases}] }}')
    assert result(beam(x_site="#REF!"), path).verdict == "error"
