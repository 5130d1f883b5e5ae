"""A bar shows on whatever is still running after a while, however few its members."""

import io
import sys
import threading

import pytest
from members import ENGINE, beam

from rcrules.cli import progress


class Screen(io.StringIO):
    def __init__(self, terminal):
        super().__init__()
        self.terminal, self.drawn = terminal, threading.Event()

    def isatty(self):
        return self.terminal

    def write(self, text):
        if "Working" in text and "50%" in text:
            self.drawn.set()
        return super().write(text)


def test_a_bar_shows_once_patience_runs_out(monkeypatch):
    monkeypatch.setattr(sys, "stderr", screen := Screen(True))
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setenv("TERM", "xterm")
    with progress.progress("Working", 2) as advance:
        advance(1)
        assert screen.drawn.wait(60)


@pytest.mark.parametrize(("terminal", "patience"), [(False, 0), (True, 1e6)])
def test_none_shows_in_a_pipe_or_on_quick_work(monkeypatch, terminal, patience):
    monkeypatch.setattr(sys, "stderr", screen := Screen(terminal))
    monkeypatch.setattr(progress, "PATIENCE", patience)
    with progress.progress("Working", 2) as advance:
        advance(1)
    assert screen.getvalue() == ""


def test_progress_moves_with_each_rule_set():
    counts = []
    ENGINE.check([beam(id=f"B{n}") for n in range(10)], progress=counts.append)
    assert counts == [2, 3, 2, 3]
