from pathlib import Path

from rcrules.plugin import hookimpl


@hookimpl
def rcrules_rulesets() -> list[Path]:
    return [Path(__file__).parent]
