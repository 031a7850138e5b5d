"""Published rules for the seismic coefficient of a slope. The peak acceleration k_max is in units of g."""

from types import MappingProxyType

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import restated

HYNES_GRIFFIN = restated("Hynes-Griffin & Franklin 1984", "Hynes-Griffin, M. E. and Franklin, A. G. (1984)")
MARCUSON = restated("Marcuson & Franklin 1983", "Marcuson, W. F. and Franklin, A. G. (1983)")
SEED = restated("Seed 1979", "Seed, H. B. (1979)")
TERZAGHI = restated("Terzaghi 1950", "Terzaghi, K. (1950)")
USACE = restated("USACE 1982", "US Army Corps of Engineers (1982)")

_K_H = _("Horizontal seismic coefficient")

TERZAGHI_K_H = MappingProxyType({"severe": 0.10, "destructive": 0.20, "catastrophic": 0.50})
USACE_K_H = MappingProxyType({"major": 0.10, "great": 0.15})
# The rule has values for two magnitudes. One between them takes the higher.
SEED_K_H = Formula("k_h = 0.10 if M_s <= 6.5 else 0.15", "", _K_H, SEED, {"M_s": ""}, ["M_s <= 8.25"])
MARCUSON_K_H = Formula("k_h = r_k*k_max", "", _K_H, MARCUSON, {"r_k": "", "k_max": ""}, ["0.33 <= r_k <= 0.5"])
HYNES_GRIFFIN_K_H = Formula("k_h = k_max/2", "", _K_H, HYNES_GRIFFIN, {"k_max": ""})
