"""Slopes with a row of piles: Konuk (2005), Cai and Ugai (2000) and Yamagami (2000)."""

import pytest

import calcdoc
from tests.support.projects import results
from tests.support.stabilisation import at_depth, layer, measure, slope
from tests.validation.cases import assert_published, cases, report

KONUK = "konuk-2005-piles"


def settle(case, found):
    for key, value in found.items():
        for source in ("recomputed", "published"):
            if key in case[source]:
                assert value == pytest.approx(case[source][key], **case["tolerance"][key]), (source, key)
    report(KONUK, case["where"], {key: each for key, each in case["published"].items() if key in found}, found)


@cases(KONUK, "bishop_with_pile_row")
def test_bishops_method_with_a_row(case):
    given = case["inputs"]
    (soil,), (x, y) = given["layers"], given["centre"]
    row = {"x": given["x_pile"], "spacing": given["D1"], "length": 16}

    def solved(**more):
        return results(
            slope(
                layer(given["ground"], soil["gamma"], soil["c"], soil["phi"]),
                water={"piezometric_line": given["water_table"]},
                surface={"circle": {"x": x, "y": y, "through": given["through"]}},
                slice_width=given["max_width"],
                piles=[row | more],
                yield_coefficient=True,
            )
        )

    found = solved(diameter=0.8)
    F, force = found["static.FS"], found["static.bishop.piles.1.F_p"]
    along = force / given["D1"] * (y - found["static.bishop.y_p_1"]) / found["static.bishop.R"]
    # The thesis keeps the pile force at its static share in the earthquake. With the whole force, ky is 0.385.
    whole = solved(diameter=0.8, mobilisation="passive")
    assert whole["bishop.ky"] == pytest.approx(0.385, abs=0.004)
    ours = {"FS": F, "pile_force": along, "ky": found["bishop.ky"]}
    driving = found["static.bishop.driving"] + along / F**2
    settle(case, ours | {"resisting": found["static.bishop.resisting"], "driving": driving})


@cases(KONUK, "ito_matsui_force")
def test_the_force_on_one_pile(case):
    given = case["inputs"]
    soil = 0, given["gamma"], given["c"], given["phi"]
    found = at_depth(given["L"], soil, diameter=0.8, spacing=given["D1"], length=16)
    settle(case, {"F_t": found["F_t"], "p_top": found["load.1.p_t"], "p_bottom": found["p_s"]})


@cases(KONUK, "pile_section_ts500")
def test_the_arithmetic_of_the_piles_section(case):
    """The thesis's web is larger than the whole pile, so its shear is replayed only through the formulas."""
    given, sheet = case["inputs"], calcdoc.Sheet()
    for symbol, key, unit in (
        *(("M_d", "M", "kN*m"), ("V_d", "V", "kN"), ("D", "D", "m"), ("b_w", "D", "m"), ("d", "d", "m")),
        *(("f_cd", "fcd", "kPa"), ("f_yd", "fyd", "kPa"), ("f_ctd", "fctd", "kPa")),
        *(("omega", "omega", ""), ("phi_w", "link_dia", "m")),
    ):
        sheet.input(symbol, given[key], unit)
    area = sheet.step("A_c = pi*D^2/4", "m^2").value
    sheet.step("A_sw = 2*pi*phi_w^2/4", "mm^2")
    names = {"m_d": "relative_moment", "rho": "steel_ratio", "Vcr": "cracking_shear", "Vc": "concrete_shear"}
    found = {key: sheet.apply(calcdoc.FORMULAS[f"pile_{name}"]).value for key, name in names.items()}
    spacing = sheet.apply(calcdoc.FORMULAS["pile_link_spacing"]).to("m")
    settle(case, found | {"As": found["rho"] * area, "Vw": given["V"] - found["Vc"], "s": spacing})


def test_the_section_needs_the_bars_that_the_thesis_reads_from_a_chart():
    section = {"diameter": 0.8, "moment": 1407.1, "shear": 698.82, "load_factor": 1, "concrete": "C30", "steel": "S420"}
    found = results(measure(pile_section=section | {"cover": 40, "bar_diameter": 20, "link_diameter": 12}))
    assert found["omega_req"] == pytest.approx(0.6, abs=0.02)
    assert_published(KONUK, "Section 10.3.1, number of bars", {"n": 45}, found)


@pytest.mark.parametrize("mobilisation", [{}, {"mobilisation": "passive"}])
def test_cai_and_ugais_slope_with_piles_at_four_diameters(mobilisation):
    ground = layer([[0, 0], [10, 0], [25, 10], [35, 10]], 20, 10, 20)
    row = {"x": 17.5, "diameter": 0.8, "spacing": 3.2, "length": 15} | mobilisation
    found = results(slope(ground, floor=-10, piles=[row]))
    assert found["static.bishop.FS_without_piles"] == pytest.approx(1.14, rel=0.012)
    where = f"Cai and Ugai, {mobilisation.get('mobilisation', 'partial')}, against Slide2"
    assert_published("public-piles", where, {"FS": 1.33}, {"FS": found["static.FS"]}, rel=0.025)


@pytest.mark.parametrize("mobilisation", [{}, {"mobilisation": "active"}])
def test_yamagamis_slope_with_a_given_force(mobilisation):
    ground = layer([[-6, 0], [0, 0], [8, 4], [12, 4]], 15.68, 4.9, 10)
    row = {"x": 9, "spacing": 1, "length": 6, "force": 10.7} | mobilisation
    circle = {"circle": {"x": 2.674, "y": 7.573, "radius": 8.031}}
    found = results(slope(ground, floor=-5, piles=[row], surface=circle))["static.FS"]
    assert 1.165 <= found <= 1.23
    where = f"Yamagami, {mobilisation.get('mobilisation', 'passive')}, against Slide2"
    report("public-piles", where, {"FS": 1.193}, {"FS": found})
