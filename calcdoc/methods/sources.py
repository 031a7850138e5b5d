"""The publications that formulas cite."""

from calcdoc.engine.record import Citation
from calcdoc.engine.text import _

BELL = Citation(
    "Bell 1915",
    reference="Bell, A. L. (1915). The lateral pressure and resistance of clay, and the supporting power of clay "
    "foundations. Minutes of the Proceedings of the Institution of Civil Engineers, 199.",
)
BRINCH_HANSEN = Citation(
    "Brinch Hansen 1961",
    reference="Brinch Hansen, J. (1961). A general formula for bearing capacity. Danish Geotechnical Institute, "
    "Bulletin 11.",
)
COULOMB = Citation(
    "Coulomb 1776",
    reference="Coulomb, C. A. (1776). Essai sur une application des règles de maximis et minimis à quelques "
    "problèmes de statique relatifs à l'architecture. Académie Royale des Sciences, Paris.",
)
EN1997 = Citation("EN 1997-1", reference="EN 1997-1:2004. Eurocode 7: Geotechnical design. Part 1: General rules. CEN.")
OZBEY = Citation(
    "Özbey 2003",
    reference=_("Özbey, K. (2003). İstinat Duvarı Analizleri. MSc thesis, Yıldız Technical University."),
)
RANKINE = Citation(
    "Rankine 1857",
    reference="Rankine, W. J. M. (1857). On the stability of loose earth. Philosophical Transactions of the Royal "
    "Society of London, 147.",
)
TBDY2018 = Citation(
    "TBDY 2018",
    reference=_(
        "Türkiye Bina Deprem Yönetmeliği (Turkish Building Earthquake Code). Official Gazette no. 30364 "
        "(repeated issue), 18 March 2018."
    ),
)
TS500 = Citation(
    "TS 500",
    reference=_(
        "TS 500:2000. Requirements for design and construction of reinforced concrete structures. "
        "Turkish Standards Institution."
    ),
)
VESIC = Citation(
    "Vesić 1973",
    reference="Vesić, A. S. (1973). Analysis of ultimate loads of shallow foundations. Journal of the Soil Mechanics "
    "and Foundations Division, ASCE, 99 (SM1).",
)


def equation(source: Citation, number: str) -> Citation:
    return source.at(_("Eq. {number}", number=number))


def table(source: Citation, number: str) -> Citation:
    return source.at(_("Table {number}", number=number))


def annex(source: Citation, letter: str) -> Citation:
    return source.at(_("Annex {letter}", letter=letter))
