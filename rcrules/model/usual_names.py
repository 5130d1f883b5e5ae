"""What offices usually call the fields."""

import re

_USUAL = {
    "id": "mark, member, name, ref, reference, label, member id, member mark, beam mark, beam no,"
    " beam id, beam ref, slab mark, column mark",
    "kind": "type, member type, element type",
    "support": "supports, support type, support condition, end condition, end conditions",
    "span": "l, length, effective span, eff span, span length",
    "spans": "no of spans, number of spans",
    "width": "b, bw, breadth, web width",
    "depth": "h, overall depth, total depth, thickness",
    "effective_depth": "d, eff depth, deff, d eff",
    "flange_width": "bf",
    "flange_thickness": "hf, tf",
    "cover": "clear cover",
    "diameter": "dia",
    "bars": "main bars, bottom bars, tension bars",
    "steel_area": "as, ast, area of steel",
    "stirrups": "links, shear links, shear steel",
    "dead_load": "dl, sdl, dead, gk, superimposed dead load",
    "live_load": "ll, live, qk, imposed, imposed load",
    "concrete_strength": "fc, f'c, fc', fck, fcu, concrete grade",
    "steel_elastic_limit": "fy, fyk, yield strength, steel grade",
    "mix": "concrete mix",
}
_SAME_WORDS = {
    **dict.fromkeys(("reinforcement", "reinforcing", "reinf", "rebar", "rebars", "steel"), "bars"),
    **dict.fromkeys(("bot", "bott", "btm"), "bottom"),
    "loads": "load",
    "bar": "bars",
}


def key_of(name: str) -> tuple[str, ...]:
    """Words in any order, so that `Bars (top)` is `top_bars`. `L.L.` is `LL`."""
    text = re.sub(r"(?<![\w.])((?:[a-z]\. ?)+[a-z])\b", _undotted, name.lower())
    words = re.split(r"[\s_.,:/()\[\]\-‐-―]+", text.replace("’", "'").replace("′", "'"))
    same = [_SAME_WORDS.get(word, word) for word in words if word]
    # `Top steel` over `Bars` says one thing twice, but `L L` is not `L`.
    return tuple(sorted(w for i, w in enumerate(same) if len(w) == 1 or w not in same[:i]))


def _undotted(initials: re.Match[str]) -> str:
    return re.sub(r"[. ]", "", initials[0])


USUAL = {key_of(name): field for field, names in _USUAL.items() for name in names.split(",")}
