"""Inside a larger program."""

import ast
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from multiprocessing import get_context

import numpy as np
import pandas as pd
import polars as pl
import pytest
from members import ENGINE, EXAMPLES, MARSH, MILL, ROOT, beam, near

import rcrules

SPANS = np.linspace(10, 18, 40)


def beams(spans=SPANS):
    return beam(id=None, span=None) | {"span [ft]": spans}


def test_scalars_broadcast_and_ids_are_optional():
    results = rcrules.check(rcrules.Schedule.from_columns(beams()), rules=[MARSH, "chicago-1908"])
    assert results.utilisation.shape == results.verdict.shape == (40, 2)
    assert results.utilisation[:, 0] == near(0.7497 * (SPANS / 14) ** 2)
    assert ((results.verdict == "pass") == (results.utilisation <= 1)).all()
    assert results.members[:2] == ["1", "2"]


def test_the_library_leaves_its_caller_alone(capfd):
    spans = SPANS.copy()
    with np.errstate(all="raise"):
        schedule = rcrules.Schedule.from_columns(beams(spans) | {"bars": "0 x 1 in"})
        for question in (ENGINE.check, ENGINE.rate, ENGINE.design):
            question(schedule).to_columns()
        ENGINE.explain(schedule, 0)
        assert set(np.geterr().values()) == {"raise"}
    assert (spans == SPANS).all()
    spans[:] = -1  # still the caller's to change, and the schedule does not see it
    assert ENGINE.explain(schedule, 0, MARSH)[0].inputs["span"] == "10 ft"
    assert capfd.readouterr() == ("", "")


def test_nan_in_an_array_is_refused_but_a_masked_value_is_blank():
    loads = np.array([10.0, np.nan])
    with pytest.raises(rcrules.InputError, match="finite"):
        rcrules.Schedule.from_columns(beam(id=None) | {"dead_load [plf]": loads})
    masked = beam(id=None, live_load=None) | {"live_load [plf]": np.ma.masked_invalid(loads)}
    assert ENGINE.check(masked, MARSH).verdict[:, 0].tolist() == ["pass", "incomplete"]


def test_columns_of_unequal_length_are_refused():
    with pytest.raises(rcrules.InputError, match="differ in length"):
        ENGINE.check(beams() | {"width": ["8 in"]})


def test_an_empty_schedule_gives_empty_answers():
    assert ENGINE.check(beams(np.array([]))).utilisation.shape == (0, 4)
    assert list(ENGINE.rate([])) == list(ENGINE.design([])) == []


@pytest.mark.parametrize("library", [pd, pl])
def test_frames_go_in_and_come_out(library):
    path = EXAMPLES / "building.csv"
    results = ENGINE.check(library.read_csv(path))
    np.testing.assert_array_equal(results.utilisation, ENGINE.check(rcrules.load(path)).utilisation)
    for answers in (
        results,
        ENGINE.rate(library.read_csv(path)),
        ENGINE.design(library.read_csv(path)),
    ):
        frame = library.DataFrame(answers.to_columns())
        assert list(frame["verdict"]) == answers.verdict.ravel().tolist()
        assert frame["x_level"][0] == "roof"


def test_everything_pickles():
    schedule = rcrules.load(MILL)
    engine, copy, variant, results = pickle.loads(
        pickle.dumps(
            (ENGINE, schedule, ENGINE.variant(MARSH, {"bond": "1 psi"}), ENGINE.check(schedule))
        )
    )
    assert list(results.details()) == list(engine.check(copy).details())
    assert (engine.check(copy[:5], variant).governing == "bond").all()
    with pytest.raises(rcrules.Error) as caught:
        ENGINE.check([beam(span=14)])
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))]
)
def test_work_can_be_split(pool):
    schedule = rcrules.Schedule.from_columns(beams())
    with pool(2) as workers:
        parts = list(workers.map(ENGINE.check, [schedule[n : n + 4] for n in range(0, 40, 4)]))
    np.testing.assert_array_equal(
        np.vstack([p.utilisation for p in parts]), ENGINE.check(schedule).utilisation
    )
    assert [member for part in parts for member in part.members] == schedule.ids


def test_importing_loads_no_library_of_the_edges():
    edges = {
        "click",
        "rich",
        "jinja2",
        "orjson",
        "python_calamine",
        "pandas",
        "polars",
        "logging.config",
    }
    code = f"import sys; from rcrules import *; print(sorted({edges} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"


def test_the_plugins_use_only_the_public_api():
    trees = [ast.parse(path.read_text("utf-8")) for path in ROOT.glob("plugins/*/rcrules_*/*.py")]
    imported = {n.module for tree in trees for n in ast.walk(tree) if isinstance(n, ast.ImportFrom)}
    assert {name for name in imported if name.split(".")[0] == "rcrules"} == {"rcrules.plugin"}


def test_results_show_as_a_table_in_a_notebook():
    html = ENGINE.check([beam(id="<b>")])._repr_html_()
    assert html.count("<tr>") == 5
    assert "<b>" not in html
    assert "assumed from Marsh" in html


def test_awkward_frames():
    frame = pd.DataFrame([beam(id="007", live_load=None) | {"live_load [plf]": Decimal(210)}])
    results = ENGINE.check(frame.set_index("id"), MARSH)
    assert (results.members, results.utilisation[0, 0]) == (["007"], near(0.7497))
    with pytest.raises(rcrules.InputError, match="collect"):
        ENGINE.check(pl.DataFrame([beam()]).lazy())
