"""Formulas, tables, terms and written checks: what they give, and how they are refused."""

import contextlib
import math
import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcrules
from rcrules.codes.formulas import parse_formula
from rcrules.errors import RuleSetError, Unreadable
from rcrules.units.measures import LENGTH, NUMBER, STRESS

MEASURES = {"a": NUMBER, "b": LENGTH, "f": STRESS}
VALUES = {"a": 3.0, "b": 12.0, "f": 2500.0}
BEAM = {
    "kind": "beam",
    "span": "10 ft",
    "support": "simple",
    "width": "10 in",
    "depth": "20 in",
    "effective_depth": "18 in",
    "bars": "4 x 1/2 in square",
    "live_load": "100 lb/ft",
    "concrete_strength": "2500 psi",
}


def worked(text):
    formula = parse_formula(text, MEASURES.get, MEASURES)
    return formula.work_out(lambda name, _: VALUES[name], lambda _, unit: unit.factor("imperial"))


@pytest.fixture
def rules(write):
    return lambda text: str(write("own.toml", f'id = "own"\nextends = "marsh-1911"\n{text}'))


def result(rules, **changes):
    member = {name: value for name, value in (BEAM | changes).items() if value is not None}
    return next(iter(rcrules.check([member], rules).details()))


def named(found, name):
    return next((check for check in found.checks if check.check == name), None)


def shear(body):
    return f'[provisions.shear]\nsource = "s"\n{body}\n'


def check(body, on="beam"):
    return f'[[check]]\nname = "mine"\non = "{on}"\nsource = "s"\n{body}\n'


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("-a^2", -9),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("1.5e3 × a − 1", 4499),
        ("1.1 * sqrt(f / psi) * psi", 55),
        ("min(b, 2 * ft, 254 * mm)", 10),
        ("max(1, a) + abs(1 - a)", 5),
        ("round(2.5) + round(3.5) + round(3.49)", 10),
        ("(b^3)^(1/3) + inch", 13),
        ("MPa / psi", 145.0377),
    ],
)
def test_a_formula_gives_its_value(text, value):
    assert worked(text) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("b + f", '"f" is a stress, where a length is needed'),
        ("max(b, 2)", '"2" is a number, where a length is needed'),
        ("round(b)", '"b" is a length, where a number is needed'),
        ("2^b", '"b" is a length'),
        ("b^a", "must be a small, plain number"),
        ("b^(1/0)", "must be a small, plain number"),
        ("a + c", '"c" is no figure'),
        ("150 psf", '"150 psf" at character 1'),
        ("2 * in", '"in" at character 5'),
        ("a ** 2", '"**" at character 3'),
        ("a^2 % 2", '"%" at character 5'),
        ("a^2 + * 3", "breaks off at character 7"),
        ("a +", "breaks off at character 4"),
        ("1 + (a", "breaks off at character 5"),
        ("", "breaks off at character 1"),
        ("min(a)", "wrong number of values"),
        ("sqrt(a, a)", "wrong number of values"),
        ("exp(a)", '"exp(a)" is not understood'),
        ("a.real", '"a.real" is not understood'),
        ("a if a else a", "is not understood"),
        ("True", "is not understood"),
        ("1e999", "is not understood"),
        ("1, 2", "is not understood"),
        ("a" + " + a" * 125, "over 500 characters"),
        ("-" * 41 + "a", "nested over 40 deep"),
        ("abs(" * 41 + "a" + ")" * 41, "nested over 40 deep"),
        ("(" * 240 + "a" + ")" * 240, "nested over 40 deep"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_pointed_at(text, said):
    with pytest.raises(Unreadable) as raised:
        worked(text)
    assert said in raised.value.message
    assert raised.value.mend


def test_a_formula_may_reach_its_limits():
    assert worked("-" * 40 + "a") == 3
    assert worked("1." + "0" * 498) == 1


def _joined(parts):
    (left, x), (sign, operation), (right, y) = parts
    text = f"{sign}({left}, {right})" if sign.isalpha() else f"({left} {sign} {right})"
    return text, operation(x, y)


OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "min": min, "max": max}
TREES = st.recursive(
    st.sampled_from([("a", 3), ("(b / inch)", 12), ("sqrt(f / psi)", 50), ("0.5", 0.5)]),
    lambda tree: st.tuples(tree, st.sampled_from(list(OPERATIONS.items())), tree).map(_joined),
    max_leaves=12,
)
TOKENS = "a b f x_a x_b psi inch min( sqrt( round( ( ) , + - * / ^ 0 2 0.5 1e99 . not".split()  # noqa: SIM905


@given(TREES)
def test_any_formula_agrees_with_plain_arithmetic(tree):
    assert worked(tree[0]) == pytest.approx(tree[1])


@settings(max_examples=600)
@given(st.text(max_size=20) | st.lists(st.sampled_from(TOKENS), max_size=9).map(" ".join))
def test_any_text_is_read_or_refused(text):
    with contextlib.suppress(Unreadable):
        parse_formula(text, MEASURES.get, MEASURES)


def test_terms_build_on_each_other_and_pass_on_their_basis(rules):
    terms = """[terms]
root = { formula = "sqrt(concrete_strength / psi) * psi", source = "s", basis = "reported" }
twice = { formula = "2 * root", source = "s" }
"""
    found = named(result(rules(terms + shear('formula = "twice * 100 * steel_ratio"'))), "shear")
    assert (found.limit, found.basis) == (pytest.approx(100 * 100 / 180), "reported")


def test_a_users_field_takes_the_dimensions_of_its_place(rules):
    own = rules(shear('formula = "x_strength / 10"'))
    assert named(result(own, x_strength="0.6 ksi"), "shear").limit == pytest.approx(60)
    assert named(result(own), "shear").missing == "x_strength"
    assert result(own, x_strength="3 in").verdict == "error"


@pytest.mark.parametrize("formula", ["psi - ksi", "psi / 0", "sqrt(-1) * psi", "0 * psi"])
def test_a_figure_that_cannot_be_used_is_an_error(rules, formula):
    assert result(rules(shear(f'formula = "{formula}"'))).verdict == "error"


TABLE = 'interpolate = "depth"\nat = ["19 in", "23 in", "3 ft"]\nvalue = [80, 60, 47]\nunit = "psi"'


@pytest.mark.parametrize(
    ("depth", "limit"), [(19, 80), (20, 75), (30, 53), (36, 47), (18.9, None), (37, None)]
)
def test_a_table_gives_nothing_outside_its_range(rules, depth, limit):
    found = result(rules(shear(TABLE)), depth=f"{depth} in")
    assert named(found, "shear").limit == pytest.approx(limit)
    assert found.verdict == ("pass" if limit else "incomplete")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (shear('formula = "sqrt(concrete_strength)"'), "where a stress is needed"),
        (shear('formula = "concrete_strenght / 40"'), "concrete_strength"),
        (shear('formula = "psi"\nvalue = "1 psi"'), "has a value and a formula"),
        (shear('formula = "2 * shear"'), "depend on each other"),
        (shear(TABLE.replace("23 in", "19 in")), "must rise"),
        (shear(TABLE.replace(", 47", "")), "two lists of one length"),
        (shear(TABLE.replace("3 ft", "3 psi")), "3 psi"),
        (shear(TABLE.replace("47", "-47")), "not above zero"),
        ('[provisions]\nt_beam = { formula = "1", source = "s" }', "cannot be worked out"),
        ('[terms]\ndepth = { value = 1, source = "s" }', "already a field"),
        ('[terms]\nbond = { value = 1, source = "s" }', "is a provision"),
        ('[terms]\nBig = { value = 1, source = "s" }', "cannot be the name"),
        ('[terms]\nr = { formula = "sqrt(psi)", source = "s" }', "has no unit"),
        ('[terms]\nr = { formula = "2 * later", source = "s" }', '"later" is no figure'),
        ('[terms]\nr = { formula = "2" }', "has no source"),
        (check('demand = "depth"\nlimit = "3 psi"'), "where a length is needed"),
        (check('demand = "depth"'), "needs `demand` and `limit`"),
        (check('demand = "depth"\nbeyond = "far"'), "needs `demand` and `limit`"),
        (check('warning = "w"\nbeyond = "far"'), "needs `demand` and `limit`"),
        (
            check('demand = "stirrup_legs"\nlimit = "2"', "bending"),
            '"stirrup_legs" is a value of another part',
        ),
        (check('warning = "w"', "bean"), "no kind or part"),
        (check('warning = "w"\nanswers = "shear"'), "answers nothing"),
        (check('warning = "w"\nsuport = "simple"'), "support"),
        (check('warning = "w"') * 2, "given twice"),
    ],
    ids=lambda text: text[-24:],
)
def test_a_bad_file_is_refused(rules, text, said):
    with pytest.raises(RuleSetError) as raised:
        result(rules(text))
    assert said in str(raised.value)


@pytest.mark.parametrize(
    ("body", "verdict", "utilisation"),
    [
        ('demand = "span / 12"\nlimit = "depth"', "pass", 0.5),
        ('demand = "depth"\nlimit = "254 mm"', "fail", 2),
        ('demand = "width"\nlimit = "1 ft"\nminimum = true', "fail", 1.2),
        ('demand = "width"\nlimit = "-depth"\nminimum = true', "pass", 0),
        ('demand = "0 * width"\nlimit = "depth"\nminimum = true', "fail", math.inf),
        ('demand = "depth"\nlimit = "width"\nforce = "advice"', "pass", 2),
        ('demand = "depth"\nlimit = "width"\nsupport = "fixed"', "pass", None),
        ('demand = "depth"\nlimit = "width"\nunless = "stirrups"', "incomplete", 2),
        ('demand = "cover"\nlimit = "width"', "incomplete", None),
        ('demand = "depth"\nlimit = "width"\nbeyond = "far"', "incomplete", None),
        ('demand = "width"\nlimit = "depth"\nbeyond = "far"', "pass", None),
        ('demand = "sqrt(-1)"\nlimit = "1"\nbeyond = "far"', "incomplete", None),
        ('support = "simple"\nbeyond = "far"', "incomplete", None),
        ('support = "fixed"\nbeyond = "far"', "pass", None),
        ('demand = "sqrt(-1)"\nlimit = "1"', "error", None),
        ('demand = "1"\nlimit = "1 / 0"', "error", None),
        ('demand = "1"\nlimit = "-1"', "error", None),
    ],
)
def test_a_written_check(rules, body, verdict, utilisation):
    found = result(rules(check(body)))
    mine = named(found, "mine")
    assert found.verdict == verdict
    assert (mine and mine.utilisation) == pytest.approx(utilisation)


def test_bounds_and_warnings_touch_only_the_members_that_fit(rules):
    text = check('width = "over 11 in"\nbeyond = "too wide"')
    text += check('width = "under 10 in"\nwarning = "Narrow."').replace("mine", "other")
    members = [BEAM | {"width": f"{width} in"} for width in (9, 10, 12)]
    narrow, usual, wide = rcrules.check(members, rules(text)).details()
    assert [found.verdict for found in (narrow, usual, wide)] == ["pass", "pass", "incomplete"]
    assert "Narrow." in narrow.note and "Narrow." not in usual.note and "too wide" in wide.note
