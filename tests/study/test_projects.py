"""The two example studies, against the publications that they follow."""

import pytest

from tests.study.studies import cells, printed, studied, tables, thrust
from tests.support.projects import example
from tests.validation.cases import cases, compare, to_digits

SITES = {
    "sakarya-1": "Adapazarı",
    "sakarya-2": "Söğütlü",
    "ankara-1": "Çankaya",
    "istanbul-2": "Beykoz",
    "kayseri-1": "Melikgazi",
}


def test_the_model_wall_has_450_analyses():
    studies = example("model-wall-study").record.studies
    assert sum(len(each.cases) for each in studies) * len(studies[0].results) == 450


def test_a_design_table_has_the_published_row():
    """From the MSc thesis "İstinat Duvarına Etkiyen Dinamik Toprak Basınçları", whose author is not identified.

    Its DBYBHY table for A0 = 0.4, φ = 30°, q = 15 kPa and level fill, at H = 6 m.
    """
    table = next(each for each in tables(example("model-wall-study").record) if each.study == "design")
    assert " ".join(printed(table)[3]) == "120.0 30.0 150 240.0 90.0 330 50.8 12.7 64 152.5 50.8 203"


@cases("pesin-2021", "code_comparison")
def test_the_comparison_has_the_published_cells(case):
    """The thesis rounds S_DS to three decimals, so its rounding is followed through the thrust's rate of change."""
    site, _dash, site_class = case["id"].removeprefix("compare-").rpartition("-")
    at = f"@Saha={SITES[site]}@backfill.layers.1.friction_angle=30@methods.tr2018.site_class={site_class.upper()}"
    results, expected = example("code-comparison").results, case["recomputed"]
    assert results[f"sahalar.tr2007.P_increment{at}"].value == to_digits(expected["Pad_2007"], 6)
    design_coefficient = results[f"sahalar.tr2018.kh{at}"].value * 1.5 / 0.4
    assert round(design_coefficient, 3) == case["inputs"]["SDS"]
    # The increment grows no faster than the square of S_DS.
    rounding = 2 * abs(design_coefficient / case["inputs"]["SDS"] - 1) + 1e-5
    found = results[f"sahalar.tr2018.P_increment{at}"].value
    assert found == pytest.approx(expected["Pad_2018_governing"], rel=rounding)


@cases("pesin-2021", "code_comparison")
def test_a_study_of_the_sign_of_kv_gives_the_published_comparison(tmp_path, case):
    given = case["inputs"]
    of = thrust(
        {"id": "old", "method": "DBYBHY2007", "A0": given["A0"]},
        {"id": "new", "method": "TBDY2018", "SDS": given["SDS"], "r": given["r"]},
        height=given["H"],
        backfill={"layers": [{"unit_weight": given["gamma"], "friction_angle": given["phi"]}]},
    )
    record = studied(tmp_path, of, {"methods.new.kv_sign": [-1, "both"]}, ["old.P_increment", "new.P_increment"])
    old, new, _old, governing = cells(record).values()
    found = {"Pad_2007": old, "Pad_2018": new, "Pad_2018_governing": governing}
    found |= {"increase_pct": 100 * (new / old - 1), "increase_pct_governing": 100 * (governing / old - 1)}
    compare(found, case, 6)
