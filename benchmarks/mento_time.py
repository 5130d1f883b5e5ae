"""mento's time for a beam beside ours, under ACI 318-19. It needs Python 3.12 and mento."""

import warnings

import mento
import schedules
from mento import Concrete_ACI_318_19, Forces, Node, RectangularBeam, SteelBar, ft, inch, kip, ksi
from speed import ACI, best, heading, row

import rcrules

BEAMS, THEIRS = 100_000, 30


def with_mento(columns: schedules.Columns) -> None:
    concrete, steel = Concrete_ACI_318_19("c", 3 * ksi), SteelBar("s", 40 * ksi)
    for width, depth in zip(columns["width [in]"], columns["depth [in]"], strict=True):
        size = {"width": width * inch, "height": depth * inch, "c_c": 1.25 * inch}
        beam = RectangularBeam(label="B", concrete=concrete, steel_bar=steel, **size)
        beam.set_longitudinal_rebar_bot(n1=3, d_b1=0.75 * inch)
        beam.set_transverse_rebar(n_stirrups=1, d_b=0.375 * inch, s_l=6 * inch)
        node = Node(section=beam, forces=Forces(M_y=40 * kip * ft, V_z=10 * kip))
        node.check_flexure()
        node.check_shear()


def main() -> None:
    warnings.simplefilter("ignore")
    engine = rcrules.Engine(rulesets=[ACI], discover=False)
    alike = {
        "bars": "3 x 3/4 in deformed",
        "stirrups": "2 x 3/8 in @ 6 in",
        "concrete_strength": "3 ksi",
        "steel_elastic_limit": "40 ksi",
    }
    few, many = (schedules.beams(size)[0] | alike for size in (THEIRS, BEAMS))
    one = {name: cell if isinstance(cell, str) else cell[0] for name, cell in few.items()}
    theirs = best(lambda: with_mento(few), 2) / THEIRS
    name = f"A beam with mento {mento.__version__}"
    row(name, theirs, "ours alone", best(lambda: engine.check([one], "aci-318-19"), 50), "")
    ours = best(lambda: engine.check(many, "aci-318-19")) / BEAMS
    row(name, theirs, "ours, among 100,000", ours, "")


if __name__ == "__main__":
    heading()
    main()
