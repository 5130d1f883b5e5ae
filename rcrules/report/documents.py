"""An answer as a whole document, for `to_json` and `to_html`."""

from collections.abc import Iterable

from rcrules.questions.check import Results
from rcrules.questions.design.designs import Designs
from rcrules.questions.explain import Explanation
from rcrules.questions.rate import Ratings
from rcrules.questions.why.difference import Difference

Answer = Results | Ratings | Designs | Explanation | Difference


def write(answer: Answer, format: str) -> str:
    return "\n".join(_html(answer) if format == "html" else _json(answer)) + "\n"


def _html(answer: Answer) -> Iterable[str]:
    from rcrules.report import as_html  # only now, since it brings a library with it

    assert isinstance(answer, Results | Ratings | Designs)
    return as_html.report(answer)


def _json(answer: Answer) -> Iterable[str]:
    from rcrules.report import as_json

    match answer:
        case Results():
            return as_json.compare(answer)
        case Ratings():
            return as_json.rate(answer)
        case Designs():
            return as_json.design(answer)
        case Explanation():
            return as_json.explain([answer])
        case Difference():
            return as_json.why(answer)
