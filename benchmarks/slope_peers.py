"""ACADS problem 1(a) in pyslope and in xslope. benchmarks/slope.py runs this in `.venv-peers`."""

import contextlib
import io
import json
import tempfile
import time
from pathlib import Path

import pyslope
from xslope.fileio import default_template_path, load_slope_data, save_slope_data_to_xlsx
from xslope.search import circular_search

SLICES = 50


def by_pyslope(surfaces: int) -> dict[str, float]:
    start = time.perf_counter(), time.process_time()
    slope = pyslope.Slope(height=10, length=20, angle=None)
    slope.set_materials(pyslope.Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=15))
    slope.update_analysis_options(slices=SLICES, iterations=surfaces)
    slope.analyse_slope()
    return {**since(*start), "F": slope.get_min_FOS(), "surfaces": len(slope._search)}


def by_xslope() -> dict[str, float]:
    """It starts from the circle that its manual advises: through the toe, centred over the face at twice its height."""
    model = {
        "unit_system": "si",
        "gamma_water": 9.81,
        "tcrack_depth": 0,
        "tcrack_water": 0,
        "k_seismic": 0,
        "max_depth": 20,
        "materials": [{"name": "soil", "gamma": 20, "option": "mc", "c": 3, "phi": 19.6, "u": "none"}],
        "profile_lines": [{"mat_id": 0, "coords": [(0, 25), (30, 25), (50, 35), (90, 35)]}],
        "circles": [{"Xo": 40, "Yo": 45, "Depth": 45 - 500**0.5}],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "acads.xlsx")
        save_slope_data_to_xlsx(model, path, template=default_template_path())
        loaded = load_slope_data(path)
    start = time.perf_counter(), time.process_time()
    ranked, _converged, _path, tried = circular_search(loaded, "spencer", num_slices=SLICES)
    return {**since(*start), "F": float(ranked[0]["FS"]), "surfaces": len(tried)}


def since(clock: float, processor: float) -> dict[str, float]:
    return {"seconds": time.perf_counter() - clock, "processor": time.process_time() - processor}


if __name__ == "__main__":
    with contextlib.redirect_stdout(io.StringIO()):
        by_pyslope(500)  # warms it up
        found = {"pyslope": by_pyslope(2500), "xslope": by_xslope()}
    print(json.dumps(found))
