"""The provisions that a rule set may give."""

import math

import attrs

from rcrules.model.fields import COMMON
from rcrules.units.measures import FORCE, LENGTH, NUMBER, SPAN, STRESS, UNIT_WEIGHT, Measure

CONCRETE = "concrete"  # the material, where neither member nor rule set names one


@attrs.frozen
class Provision:
    """Declares a name that rule sets may give a value.

    Without a `measure`, its value is the name of a `Method`. `default`, spelt as in a rule set,
    stands in where a rule set is silent, and is marked as assumed. `why` swaps the provisions of
    one `group` together.
    """

    name: str
    measure: Measure | None
    meaning: str
    symbol: str = ""
    default: str | float | None = attrs.field(default=None, kw_only=True)
    group: str = attrs.field(default="", kw_only=True)
    may_be_zero: bool = attrs.field(default=False, kw_only=True)
    most: float = attrs.field(default=math.inf, kw_only=True)  # past this, a figure is a slip
    # The provision and the method without which nothing reads this one.
    read_by: tuple[str, str] | None = attrs.field(default=None, kw_only=True)


def _stand_in(name: str) -> Provision:
    """A rule set's own figure for a member field that was left out."""
    field = COMMON[name]
    measure = field.measures[0] if field.measures else None
    default = CONCRETE if name == "material" else None
    return Provision(name, measure, field.meaning, field.symbol, default=default)


STAND_INS = ("material", "mix", "concrete_strength", "steel_elastic_limit")
_P = Provision

PROVISIONS = (
    _P("modular_ratio", NUMBER, "modular ratio", "m"),
    _P("steel_tension", STRESS, "permissible tension in steel", "fs_max"),
    _P("bending_compression", STRESS, "permissible compression in bending", "fc_max"),
    _P("direct_compression", STRESS, "permissible direct compression", "fd_max"),
    _P("shear", STRESS, "permissible shear", "v_max"),
    _P("bond", STRESS, "permissible bond", "u_max"),
    _P("steel_compression", STRESS, "permissible compression in steel", "fsc_max"),
    *map(_stand_in, STAND_INS),
    _P("mix_strength", STRESS, "strength of the mix in stone concrete", "fmix"),
    _P("cylinder_per_cube", NUMBER, "strength of cylinders over that of cubes", "kcyl"),
    _P("unit_weight", UNIT_WEIGHT, "weight of the material", "gamma"),
    # Spans and moments
    _P("bearing_share", NUMBER, "share of each bearing in the span", "kb", may_be_zero=True),
    _P("span_moment_divisor", NUMBER, "wL² over the span moment", "Cs"),
    _P("support_moment_divisor", NUMBER, "wL² over the support moment", "Ce"),
    _P("central_span_moment", NUMBER, "span moment over PL, for a central load", "Kp"),
    _P("central_support_moment", NUMBER, "support moment over PL, for a central load", "Ke"),
    _P("span_analysis", None, "how loads are worked where the coefficients do not reach"),
    _P("load_combinations", None, "the factors on dead and live load"),
    _P("two_way", None, "how a panel shares its load", group="two_way"),
    _P("one_way_above", NUMBER, "long over short span for one-way action", "r1", group="two_way"),
    # Sections
    _P("stress_block", None, "theory of bending", default="straight-line", group="stress_block"),
    _P(
        "factor_of_safety",
        NUMBER,
        "factor on the moment",
        "F",
        group="stress_block",
        read_by=("stress_block", "parabolic"),
    ),
    _P("compression_steel", NUMBER, "compression steel counts this times m", "kc", default=1),
    _P("displaced_concrete", None, "whether compression steel displaces concrete"),
    _P("t_beam", None, "how a T-beam is worked", group="t_beam"),
    _P("axis_per_flange", NUMBER, "greatest axis depth, in flanges", "kt", group="t_beam"),
    _P("flange_per_span", NUMBER, "greatest flange over span", "kL", group="flange_width"),
    _P("flange_per_spacing", NUMBER, "greatest flange over spacing", "ks", group="flange_width"),
    _P("flange_per_rib", NUMBER, "greatest flange over rib width", "kr", group="flange_width"),
    _P("greatest_flange", LENGTH, "greatest width of flange", "B_max", group="flange_width"),
    # Ultimate strength
    _P("flexure", None, "how a section's strength in bending is worked"),
    _P("axial", None, "how a section's strength under thrust is worked"),
    _P("block_stress", STRESS, "uniform stress in the compressed block", "fb"),
    _P("block_depth", NUMBER, "depth of that block over that of the axis", "beta", most=1),
    _P("crushing_strain", NUMBER, "strain at which concrete crushes", "ecu", most=0.02),
    _P("steel_strength", STRESS, "stress at which steel is taken to yield", "fyd"),
    _P("steel_modulus", STRESS, "modulus of elasticity of steel", "Es"),
    _P("flexure_factor", NUMBER, "factor on the strength in bending", "phi_m", most=1),
    _P("axial_factor", NUMBER, "factor on the strength under thrust", "phi_n", most=1),
    _P("shear_factor", NUMBER, "factor on the strength in shear", "phi_v", most=1),
    _P("greatest_thrust", FORCE, "thrust that is never to be passed", "P_max"),
    _P("imperfection", LENGTH, "added to every eccentricity", "ei", may_be_zero=True),
    _P("least_eccentricity", LENGTH, "least eccentricity of a load", "e_min"),
    _P("eccentricity_per_side", NUMBER, "least eccentricity over the side", "ke"),
    # Shear
    _P("shear_method", None, "how shear is worked", default="lever-arm"),
    _P("stirrup_stress", STRESS, "stress in stirrups", "fv", group="web_steel"),
    _P("bent_bar_stress", STRESS, "stress in bent bars", "fb", group="web_steel"),
    _P("greatest_shear", STRESS, "shear that is never to be passed", "v_top"),
    _P("shear_without_stirrups", STRESS, "shear above which a beam needs stirrups", "v_bare"),
    _P("greatest_stirrup_pitch", LENGTH, "pitch past which stirrups do not count", "s_max"),
    _P("greatest_web_shear", STRESS, "most shear that web steel may add", "vs_max"),
    _P("bent_bar_share", NUMBER, "most of the web steel's share that bent bars may take", "kb"),
    _P("strut_stress", STRESS, "strength of the web's concrete struts", "fcw"),
    _P("flattest_strut", NUMBER, "greatest cotangent of the struts' slope", "cot_max"),
    _P("truss_depth", NUMBER, "depth of the truss over the effective depth", "kz"),
    _P("direct_shear", STRESS, "permissible direct shear in a footing", "vd_max"),
    # Columns
    _P("axial_method", None, "how a central load is worked", default="transformed-area"),
    _P("eccentric_method", None, "how an eccentric load is worked"),
    _P("slenderness", NUMBER, "greatest height over least side", "H/b_max"),
    _P("hooping", None, "how a spiral is credited", group="hooping"),
    _P("hooped_compression", STRESS, "compression on a hooped core", "fh_max", group="hooping"),
    _P("spiral_divisor", NUMBER, "core diameter × pitch over spiral area", "Ch", group="hooping"),
    _P("pitch_per_core", NUMBER, "greatest pitch over core diameter", "kh", group="hooping"),
    _P("ninety_day_strength", STRESS, "strength at 90 days", "C90", group="hooping"),
    # Detailing
    _P("greatest_bar", LENGTH, "largest main bar"),
    _P("least_cover", LENGTH, "least cover"),
    _P("greatest_bar_pitch", LENGTH, "greatest pitch of a slab's bars"),
    _P("least_bar_gap", LENGTH, "least gap between bars"),
    _P("greatest_slab_span", SPAN, "greatest span of a slab"),
    _P("greatest_panel_ratio", NUMBER, "greatest long over short span"),
    _P("least_end_steel", NUMBER, "least top steel at a slab's ends over the main steel"),
    _P("least_beam_width", LENGTH, "least width of a beam"),
    _P("greatest_beam_depth", LENGTH, "greatest effective depth of a beam"),
    _P("anchorage_bond", STRESS, "bond that anchors a bar in half the span", "u"),
    _P("plain_bar_stress", STRESS, "greatest tension in plain bars"),
    _P("full_fixity_divisor", NUMBER, "wL² over the support moment to provide for", "Cf"),
    _P("stirrups_alone", STRESS, "stress in stirrups that take all the shear on depth d"),
    _P("tie_pitch_per_bar", NUMBER, "greatest pitch of ties over the bars' size"),
    _P("stirrup_pitch_per_bar", NUMBER, "greatest pitch of stirrups over compression bars' size"),
    _P("least_hoops", NUMBER, "sets of ties or spirals that vertical bars need"),
    _P("least_steel_ratio", NUMBER, "least steel over b × d"),
    _P("least_wall_thickness", LENGTH, "least thickness of a tank's wall"),
)
