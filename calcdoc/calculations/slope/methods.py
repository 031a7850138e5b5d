"""The methods of slices, by the names that a project file and the results use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from calcdoc.engine.record import Citation
from calcdoc.engine.text import Text, _
from calcdoc.methods.slopes import citations
from calcdoc.methods.slopes.problem import MethodName
from calcdoc.methods.sources import FELLENIUS


@dataclass(frozen=True)
class Described:
    """`aliases` are further names of its results."""

    solver: MethodName
    title: Text
    assumption: Text
    source: Citation
    aliases: tuple[str, ...] = ()


_JANBU = Described(
    "janbu-corrected",
    _("Janbu, corrected"),
    _("Janbu's corrected method balances forces with no shear between slices, then multiplies $F$ by $f_0$."),
    citations.JANBU,
    ("janbu", "janbu-corrected"),
)
METHODS: Mapping[str, Described] = MappingProxyType(
    {
        "fellenius": Described(
            "fellenius",
            _("Fellenius"),
            _(
                "Fellenius's method balances moments and ignores the forces between slices. The whole water force "
                "on a base is taken from its normal force, which gives a low $F$ where pore pressures are high."
            ),
            FELLENIUS,
        ),
        "bishop": Described(
            "bishop",
            _("Bishop"),
            _("Bishop's simplified method balances moments and vertical forces, with no shear between slices."),
            citations.BISHOP,
        ),
        "janbu": _JANBU,
        "janbu-corrected": _JANBU,
        "janbu-simplified": Described(
            "janbu-simplified",
            _("Janbu, uncorrected"),
            _("Janbu's uncorrected method balances forces, with no shear between slices."),
            citations.JANBU,
            ("janbu-uncorrected",),
        ),
        "spencer": Described(
            "spencer",
            _("Spencer"),
            _("Spencer's method balances forces and moments, with all forces between slices at one angle $theta$."),
            citations.SPENCER,
        ),
        "morgenstern-price": Described(
            "morgenstern-price",
            _("Morgenstern-Price"),
            _("The Morgenstern-Price method balances forces and moments, with $tan(theta)$ equal to $lambda*f$."),
            citations.MORGENSTERN_PRICE,
        ),
        "gle": Described(
            "gle",
            _("GLE"),
            _("General limit equilibrium (GLE) balances forces and moments, with $theta$ equal to $lambda*f$."),
            citations.CHUGH,
        ),
        "lowe-karafiath": Described(
            "lowe-karafiath",
            _("Lowe-Karafiath"),
            _(
                "The Lowe-Karafiath method balances forces. Those between slices lie at the mean inclination of the "
                "ground and the base."
            ),
            citations.LOWE_KARAFIATH,
        ),
        "corps": Described(
            "corps",
            _("Corps of Engineers"),
            _(
                "The Corps of Engineers' method balances forces. Those between slices are parallel to the line that "
                "joins the ends of the sliding mass."
            ),
            citations.CORPS,
        ),
        "corps-ground": Described(
            "corps-ground",
            _("Corps of Engineers, ground"),
            _("The Corps of Engineers' second method takes the forces between slices parallel to the ground."),
            citations.CORPS,
        ),
    }
)
# Other names that a project file may use. The results keep the method's own.
SYNONYMS: Mapping[str, str] = MappingProxyType(
    {
        "ordinary": "fellenius",
        "bishop-simplified": "bishop",
        "simplified-bishop": "bishop",
        "janbu-uncorrected": "janbu-simplified",
        "simplified-janbu": "janbu-simplified",
        "corps-of-engineers": "corps",
    }
)


def result_names(method: str) -> list[str]:
    """A method's own name first, then the others under which its results can be asked for."""
    names = (method, *METHODS[method].aliases)
    return list(dict.fromkeys(each for name in names for each in (name, name.replace("-", "_"))))


def compared(methods: Sequence[str]) -> list[str]:
    """Plain `janbu` also reports the uncorrected value, which is not checked."""
    extra = ["janbu-simplified"] if "janbu" in methods else []
    return list(dict.fromkeys([*methods, *extra]))
