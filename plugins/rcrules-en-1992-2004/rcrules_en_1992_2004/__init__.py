"""EN 1992-1-1:2004, with the recommended values. All of it is in the TOML."""

from pathlib import Path

from rcrules.plugin import hookimpl


@hookimpl
def rcrules_rulesets() -> list[Path]:
    return [Path(__file__).parent]
