import importlib.metadata
import io
import json
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

import rcrules
from rcrules.cli import group

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def installed_plugins(monkeypatch):
    """Entry points are whatever a test adds to this list, whatever is really installed."""
    points = []
    rcrules.load(io.StringIO("id,kind\nC1,column"))  # the shared engine is built with none
    monkeypatch.setattr(importlib.metadata, "entry_points", lambda group: points)
    return points


@pytest.fixture(autouse=True)
def plugin_modules():
    """Two releases of a plugin have one name, so no test sees another's."""

    def take():
        return {name: sys.modules.pop(name) for name in list(sys.modules) if "rcrules_" in name}

    before = take()
    yield
    take()
    sys.modules.update(before)


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise ValueError(f"{constant} is not strict JSON")

        return json.loads(self.out, parse_constant=refuse)


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Run the command line in an empty folder, at 80 columns."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def command(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return Ran(group.run(list(map(str, arguments))), *capsys.readouterr())

    return command


@pytest.fixture
def write(tmp_path):
    def file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = json.dumps(content) if isinstance(content, list | dict) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return file
