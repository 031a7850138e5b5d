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

# Sources of the other methods and codes.
ABYYHY1975 = Citation(
    "ABYYHY 1975",
    reference=_("Afet Bölgelerinde Yapılacak Yapılar Hakkında Yönetmelik (Turkish earthquake code), 1975. Superseded."),
)
ABYYHY1998 = Citation(
    "ABYYHY 1998",
    reference=_("Afet Bölgelerinde Yapılacak Yapılar Hakkında Yönetmelik (Turkish earthquake code), 1998. Superseded."),
)
DBYBHY2007 = Citation(
    "DBYBHY 2007",
    reference=_(
        "Deprem Bölgelerinde Yapılacak Binalar Hakkında Yönetmelik (Turkish earthquake code), 2007. Superseded."
    ),
)
EN1998 = Citation(
    "EN 1998-5",
    reference="EN 1998-5:2004. Eurocode 8: Design of structures for earthquake resistance. Part 5: Foundations, "
    "retaining structures and geotechnical aspects. CEN.",
)
IS1893 = Citation(
    "IS 1893", reference="IS 1893. Criteria for earthquake resistant design of structures. Bureau of Indian Standards."
)
JAPAN = Citation("JRA", reference="Japan Road Association. Specifications for highway bridges. Part V: Seismic design.")
BROOKER_IRELAND = Citation(
    "Brooker & Ireland 1965",
    reference="Brooker, E. W. and Ireland, H. O. (1965). Earth pressures at rest related to stress history. Canadian "
    "Geotechnical Journal, 2.",
)
CULMANN = Citation("Culmann 1866", reference="Culmann, K. (1866). Die graphische Statik. Zürich.")
HAMDERI = Citation(
    "Hamderi 2021",
    reference=_(
        "Hamderi, M. (2021). Earth pressure coefficients for cohesionless soil, fitted to finite element results; "
        "as restated in the same author's Turkish paper on embedded cantilever walls."
    ),
)
HAMDERI_RECONSTRUCTED = Citation(
    _("Hamderi 2021, reconstructed"),
    reference=_(
        "The passive formula of Hamderi (2021), reconstructed from a partly legible copy. It matches the two "
        "published values, which were also used to choose its form."
    ),
)
JAKY = Citation("Jaky 1944", reference="Jaky, J. (1944). The coefficient of earth pressure at rest.")
JARQUIO = Citation(
    "Jarquio 1981",
    reference="Jarquio, R. (1981). Total lateral surcharge pressure due to strip load. Journal of the Geotechnical "
    "Engineering Division, ASCE, 107.",
)
MASSARSCH = Citation(
    "Massarsch 1979", reference="Massarsch, K. R. (1979). Lateral earth pressure in normally consolidated clay."
)
MAYNE_KULHAWY = Citation(
    "Mayne & Kulhawy 1982",
    reference="Mayne, P. W. and Kulhawy, F. H. (1982). K0-OCR relationships in soil. Journal of the Geotechnical "
    "Engineering Division, ASCE, 108.",
)
MONONOBE_OKABE = Citation(
    "Mononobe-Okabe",
    reference="Okabe, S. (1926). General theory of earth pressure. Mononobe, N. and Matsuo, H. (1929). On the "
    "determination of earth pressures during earthquakes.",
)
NAVFAC = Citation("NAVFAC DM-7.2", reference="NAVFAC DM-7.2 (1982). Foundations and earth structures. US Navy.")
PRAKASH_SARAN = Citation(
    _("Prakash & Saran 1966, rederived"),
    reference=_(
        "Prakash, S. and Saran, S. (1966). Static and dynamic earth pressures behind "
        "retaining walls. The formulas here "
        "are rederived from the equilibrium of their wedge."
    ),
)
SEED_WHITMAN = Citation(
    "Seed & Whitman 1970",
    reference="Seed, H. B. and Whitman, R. V. (1970). Design of earth retaining structures for dynamic loads. ASCE.",
)
STEEDMAN_ZENG = Citation(
    "Steedman & Zeng 1990",
    reference="Steedman, R. S. and Zeng, X. (1990). The influence of phase on the calculation of pseudo-static earth "
    "pressure on a retaining wall. Géotechnique, 40.",
)
TERZAGHI = Citation("Terzaghi 1943", reference="Terzaghi, K. (1943). Theoretical soil mechanics. Wiley.")
WOOD = Citation(
    "Wood 1973",
    reference="Wood, J. H. (1973). Earthquake-induced soil pressures on structures. Caltech.",
)


def restated(short: str, work: str) -> Citation:
    return Citation(short, reference=_("{work}, as restated in Ç. Konuk's MSc thesis on slopes (2005).", work=work))


# Sources of the closed forms for slopes, and of their stabilisation.
ABOSHI = restated("Aboshi et al. 1979", "Aboshi, H. et al. (1979)")
ABRAMSON = restated("Abramson et al. 1996", "Abramson, L. W. et al. (1996)")
BROMS = restated("Broms 1991", "Broms, B. B. (1991)")
CAI_UGAI = Citation(
    "Cai & Ugai 2000",
    reference="Cai, F. and Ugai, K. (2000). Numerical analysis of the stability of a slope reinforced with piles. "
    "Soils and Foundations, 40 (1).",
)
FELLENIUS = Citation("Fellenius 1927", reference="Fellenius, W. (1927). Erdstatische Berechnungen. Ernst, Berlin.")
GOUGHNOUR = restated("Goughnour et al. 1990", "Goughnour, R. R. et al. (1990)")
GRAY = restated("Gray 1978", "Gray, D. H. (1978)")
HETENYI = Citation(
    "Hetényi 1946", reference="Hetényi, M. (1946). Beams on elastic foundation. University of Michigan Press."
)
ITO_MATSUI = Citation(
    "Ito & Matsui 1975",
    reference="Ito, T. and Matsui, T. (1975). Methods to estimate lateral force acting on stabilizing piles. Soils "
    "and Foundations, 15 (4).",
)
SHAHUNYANTS = Citation(
    "Shahunyants",
    reference=_("Shahunyants' method, in Záruba, Q. and Mencl, V. (1982). Landslides and their control. Elsevier."),
)
TAYLOR = Citation("Taylor 1948", reference="Taylor, D. W. (1948). Fundamentals of soil mechanics. Wiley.")


def equation(source: Citation, number: str) -> Citation:
    return source.at(_("Eq. {number}", number=number))


def table(source: Citation, number: str) -> Citation:
    return source.at(_("Table {number}", number=number))


def annex(source: Citation, letter: str) -> Citation:
    return source.at(_("Annex {letter}", letter=letter))
