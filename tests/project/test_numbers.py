"""Numbers as engineers type them."""

import pytest

from calcdoc.calculations.measures import Range
from calcdoc.engine.errors import CalcError

LENGTH = Range("m", 0, 40, unusual=0.04)
WEIGHT = Range("kN/m^3", 3, 30)
ANGLE = Range("deg", 0, 55, least=2)
PRESSURE = Range("kPa", 0, 2000, unusual=0.5)
SPECTRAL = Range("", 0, 4)


@pytest.mark.parametrize(
    ("field", "value", "forms"),
    [
        (
            LENGTH,
            5.4,
            "5.4|5,4|5,4 m|5.4m|540 cm|5400 mm|5 400 mm|5.400 m|+5.4|05.40|5.4e0|5,4\u00a0M|5.4 m.|5.4 metre",
        ),
        (LENGTH, 3.048, "10 ft|120 in|10 feet"),
        (LENGTH, 0.5, ".5|,5|0,500|1/2"),
        (LENGTH, 10, "010|10."),
        (LENGTH, 1.2, "1.200 mm|1,200 mm|1.200,0 mm|1,200.0 mm"),
        (WEIGHT, 18, "18|18 kN/m³|18 KN/m3|18kn/m^3|18 kN / m3|18000 N/m3"),
        (WEIGHT, 1.8 * 9.80665, "1,8 t/m³|1.8 ton/m3|1800 kg/m3|1,8 g/cm3|1,8 gr/cm3|1.8 tf/m3"),
        (WEIGHT, 18.8504957, "120 pcf|120 lb/ft3"),
        (PRESSURE, 196.133, "2 kg/cm²|2 kgf/cm2|20 t/m²"),
        (PRESSURE, 150, "150 kPa|150 KPA|150 kN/m²|0,15 MPa|0.15 N/mm2|1.5 bar"),
        (PRESSURE, 47.880259, "1000 psf|1 ksf"),
        (ANGLE, 30, "30|30°|30 °|30º|30 deg|30 derece|0.5235987756 rad"),
        (SPECTRAL, 1.564, "1,564|1.564"),
    ],
)
def test_forms(field, value, forms):
    assert {form: field.read(form).value for form in forms.split("|")} == pytest.approx(
        dict.fromkeys(forms.split("|"), value), rel=1e-7
    )


@pytest.mark.parametrize("text", ["1,500", "1.500", "1,500 kPa", "1.500 kN/m2"])
def test_two_plausible_readings_are_both_offered(text):
    with pytest.raises(CalcError, match=r"1\.5 \S+ or 1500 "):
        PRESSURE.read(text)


@pytest.mark.parametrize(
    ("field", "text", "hint"),
    [(LENGTH, "540", "540 cm"), (WEIGHT, "1.8", "1.8 t/m^3"), (WEIGHT, "1800", "1800 kg/m^3"), (ANGLE, "0.52", "rad")],
)
def test_a_likely_wrong_unit_is_named_and_not_guessed(field, text, hint):
    with pytest.raises(CalcError) as error:
        field.read(text)
    assert hint in str(error.value)


@pytest.mark.parametrize(
    "text",
    ["", "abc", "nan", "inf", "1e999", "-1", "5 kPa", "5 furlong", "1.2.3", "1,2,3", "5 4", "3-4", "5 m 20 cm", "0x10"],
)
def test_refused_lengths(text):
    with pytest.raises(CalcError):
        LENGTH.read(text)


@pytest.mark.parametrize(("field", "text"), [(ANGLE, "10 %"), (ANGLE, "1:3"), (ANGLE, "1/3"), (ANGLE, "30° 30'")])
def test_a_gradient_is_never_read_as_degrees(field, text):
    with pytest.raises(CalcError):
        field.read(text)


@pytest.mark.parametrize("text", ["1/3", "2/3", "1 / 2"])
def test_a_slope_typed_as_a_ratio_is_not_a_fraction_of_a_degree(text):
    with pytest.raises(CalcError):
        Range("deg", 0, 55).read(text)
