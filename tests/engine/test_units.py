"""The engine's closed list of units, against pint."""

import pytest

from calcdoc.engine import units
from calcdoc.engine.errors import CalcError
from tests.support.calculator import registry

BASES = ("m", "kN", "s", "rad", "K")
IN_PINT = {"%": "percent", "g": "standard_gravity", "kNm": "kN*m", "Nm": "N*m", "Nmm": "N*mm", "MNm": "MN*m"}


@pytest.mark.parametrize("name", units.ATOMS)
def test_size_and_dimension(name):
    ours = units.unit(name)
    base = "*".join(f"{each}**{power}" for each, power in zip(BASES, ours.dimension, strict=True) if power)
    assert ours.size == pytest.approx(registry().Quantity(1, IN_PINT.get(name, name)).m_as(base), rel=1e-12)


@pytest.mark.parametrize(
    ("written", "same"),
    [("kN/m³", "kN/m^3"), ("kN/m3", "kN/m**3"), ("kN·m/m", "kN"), ("N/mm²", "MPa"), ("kN/(m*m)", "kPa"), ("°", "deg")],
)
def test_spellings(written, same):
    assert units.convert(1, units.unit(written), units.unit(same)) == pytest.approx(1)


@pytest.mark.parametrize("written", ["kn m", "furlong", "m^", "m//s", "kN/"])
def test_unknown_unit(written):
    with pytest.raises(CalcError):
        units.unit(written)


def test_an_angle_is_not_a_plain_number():
    with pytest.raises(CalcError):
        units.convert(1, units.unit("rad"), units.unit(""))
