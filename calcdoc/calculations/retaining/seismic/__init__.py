"""The pseudo-static methods and codes, by the name that a project file gives them. Walls and thrusts share them."""

from calcdoc.calculations.retaining.seismic.foreign_codes import En1998, India, Japan
from calcdoc.calculations.retaining.seismic.method import PseudoStatic
from calcdoc.calculations.retaining.seismic.older_codes import Turkey1975, Turkey1998, Turkey2007
from calcdoc.calculations.retaining.seismic.tbdy2018 import Tbdy2018
from calcdoc.calculations.retaining.seismic.theories import MononobeOkabe, SeedWhitman, SteedmanZeng

METHODS: dict[str, type[PseudoStatic]] = {
    "TBDY2018": Tbdy2018,
    "DBYBHY2007": Turkey2007,
    "ABYYHY1998": Turkey1998,
    "ABYYHY1975": Turkey1975,
    "EN1998-5": En1998,
    "japan": Japan,
    "IS1893": India,
    "mononobe-okabe": MononobeOkabe,
    "seed-whitman": SeedWhitman,
    "steedman-zeng": SteedmanZeng,
}
