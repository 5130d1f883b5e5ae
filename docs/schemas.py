"""The JSON Schemas, built from the same tables that the readers use."""

from typing import Any, get_args

import rcrules
from rcrules.codes.document import ID_PATTERN
from rcrules.codes.ruleset import BASES, FORCES
from rcrules.engine.verdicts import VERDICTS
from rcrules.model.fields import Field, parse_flag
from rcrules.questions.details import Status

LEXICON = rcrules.Engine(discover=False).registry.lexicon
KINDS = LEXICON.vocabulary.forms
FIELDS = {name: field for name, field in LEXICON.fields.items() if name != "kind"}
MATERIALS = FIELDS["material"].choices
Schema = dict[str, Any]
TEXT: Schema = {"type": "string"}
FLAG: Schema = {"type": "boolean"}
MAYBE_TEXT: Schema = {"type": ["string", "null"]}
MAYBE_NUMBER: Schema = {"type": ["number", "null"]}
AMOUNT: Schema = {"type": ["string", "number"]}


def listing(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def record(required: Schema, optional: Schema | None = None, *, closed: bool = False) -> Schema:
    properties = {"properties": {**required, **(optional or {})}, "required": list(required)}
    return {"type": "object", **properties, **({"additionalProperties": False} if closed else {})}


def titled(title: str, schema: Schema) -> Schema:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title, **schema}


def field_schema(name: str, field: Field) -> Schema:
    if field.choices:
        form: Schema = {"enum": list(field.choices)}
    elif field.parse is parse_flag:
        form = FLAG
    else:
        form = (
            {"type": "integer", "minimum": int(field.sign == "positive")} if field.whole else TEXT
        )
    return {"description": field.meaning, **form}


def members() -> Schema:
    fields = {name: field_schema(name, field) for name, field in FIELDS.items()}
    table = record({}, {"id": AMOUNT, "kind": {"enum": list(KINDS)}, **fields}, closed=True)
    table["patternProperties"] = {
        "^x_": {"type": ["string", "number", "boolean", "null"]},
        r"^[a-z_]+ ?[\[(].+[\])]$": AMOUNT,
    }
    by_kind = [
        {
            "if": record({"kind": {"const": kind}}),
            "then": {"propertyNames": {"not": {"enum": [n for n in FIELDS if not form.takes(n)]}}},
        }
        for kind, form in KINDS.items()
    ]
    every = listing({"$ref": "#/$defs/member"})
    around = {"defaults": {"$ref": "#/$defs/fields"}, "format": {"const": 1}, "$schema": TEXT}
    return {
        "oneOf": [every, record({"member": every}, around, closed=True)],
        "$defs": {"fields": table, "member": {"$ref": "#/$defs/fields", "allOf": by_kind}},
    }


def ruleset() -> Schema:
    marks = {"source": TEXT, "basis": {"enum": BASES}, "force": {"enum": FORCES}, "reason": TEXT}
    amounts, names = {"oneOf": [AMOUNT, listing(AMOUNT)]}, {"oneOf": [TEXT, listing(TEXT)]}
    marks |= {"interpolate": TEXT, "at": amounts, "unit": TEXT}
    case = record({}, {**marks, "value": amounts, "formula": TEXT, "of": TEXT, "scales_with": TEXT})
    case["oneOf"] = [{"required": ["value"]}, {"required": ["formula"]}]
    case["description"] = "Any other key is a condition on the member."
    sourced = {"required": ["source"]}
    table = record({"cases": {**listing(case), "minItems": 1}}, marks, closed=True)
    table["anyOf"] = [sourced, {"properties": {"cases": listing(sourced)}}]
    figures = {
        "type": "object",
        "additionalProperties": {"oneOf": [{"allOf": [case, sourced]}, table]},
    }
    check = record(
        {"name": TEXT, "on": names},
        {
            **dict.fromkeys(("demand", "limit"), AMOUNT),
            **dict.fromkeys(("provision", "unless", "beyond", "warning", "source"), TEXT),
            "minimum": FLAG,
            "answers": names,
        },
    )
    amounts = dict.fromkeys(("demand", "limit", "utilisation", "printed"), AMOUNT)
    about = {"location": TEXT, "status": {"enum": get_args(Status)}, "slip": TEXT}
    worked = record(
        {"name": TEXT, "member": {"type": "object"}},
        {
            "source": TEXT,
            "verdict": {"enum": VERDICTS},
            "tolerance": AMOUNT,
            "expect": listing(record({"check": TEXT}, about | amounts, closed=True)),
        },
        closed=True,
    )
    optional = {
        "format": {"const": 1},
        **dict.fromkeys(("title", "extends", "caveat"), TEXT),
        **dict.fromkeys(("aliases", "references"), listing(TEXT)),
        "kinds": listing({"enum": list(KINDS)}),
        "materials": listing({"enum": MATERIALS}),
        "provisions": figures,
        "terms": figures,
        "check": listing(check),
        "specimen": {"enum": ["cube", "cylinder"]},
        "inherited": record(
            {}, {"basis": {"enum": BASES}, "reason": TEXT, "only": listing(TEXT)}, closed=True
        ),
        "answers": {"type": "object", "additionalProperties": names},
        "uses": record({"source": TEXT, "loads": {"type": "object"}}, closed=True),
        "case": listing(worked),
    }
    return record({"id": {**TEXT, "pattern": f"^{ID_PATTERN}$"}}, optional, closed=True)


def answers(result: Schema, optional: Schema | None = None, **more: Schema) -> Schema:
    """Results are left open: a later release may add keys, but takes none away."""
    shared = {"member": TEXT, "ruleset": TEXT, "verdict": {"enum": VERDICTS}, "note": TEXT}
    ruleset = record({"id": TEXT, "title": TEXT, "caveat": TEXT, "references": listing(TEXT)})
    return record(
        {
            "schema": {"const": 1},
            "units": {"enum": ["imperial", "si"]},
            "results": listing(record(shared | result, optional)),
        },
        {
            "rulesets": listing(ruleset),
            "tolerance": {"type": "number"},
            "summary": {"type": "object"},
            "disagreements": listing(TEXT),
            **more,
        },
    )


CHECK = record(
    {
        **dict.fromkeys(("check", "location", "unit", "source", "note"), TEXT),
        **dict.fromkeys(("demand", "limit", "utilisation"), MAYBE_NUMBER),
        "status": {"enum": get_args(Status)},
        "basis": {"enum": [*BASES, None]},
        "force": {"enum": [*FORCES, None]},
        "minimum": FLAG,
        "missing": MAYBE_TEXT,
    },
    {"position": MAYBE_NUMBER, "row": TEXT},
)
RESULT = {
    "utilisation": MAYBE_NUMBER,
    "governing": MAYBE_TEXT,
    "assumptions": listing(TEXT),
    "checks": listing(CHECK),
}
RATING = {"field": TEXT, "unit": TEXT, "governing": MAYBE_TEXT, "uses": listing(TEXT)}
LIMIT = {
    **dict.fromkeys(("member", "governing"), MAYBE_TEXT),
    **dict.fromkeys(("factor", "live_load"), MAYBE_NUMBER),
}
FLOOR = record(
    {
        **LIMIT,
        **dict.fromkeys(("ruleset", "unit", "note", "group"), TEXT),
        "verdict": {"enum": VERDICTS},
        "next": listing(record(LIMIT)),
    }
)
DESIGN = {
    **dict.fromkeys(("steel_area", "depth"), MAYBE_NUMBER),
    **dict.fromkeys(("bars", "depth_field"), MAYBE_TEXT),
    "unit": TEXT,
    "still_fails": listing(TEXT),
}
CAUSE = record({"provision": TEXT, "factor": {"type": "number"}, "before": TEXT, "after": TEXT})
WHY = {
    "schema": {"const": 1},
    "member": TEXT,
    "ratio": {"type": "number"},
    "causes": listing(CAUSE),
}
ALL = {
    "members": titled("rcrules member file", members()),
    "ruleset": titled("rcrules rule set", ruleset()),
    "results": titled("Output of rcrules check, compare and explain", answers(RESULT)),
    "ratings": titled(
        "Output of rcrules rate",
        answers(
            RATING,
            dict.fromkeys(("live_load", "axial_load", "factor"), MAYBE_NUMBER),
            floors=listing(FLOOR),
        ),
    ),
    "designs": titled("Output of rcrules design", answers(DESIGN)),
    "why": titled("Output of rcrules why", record(WHY)),
}
