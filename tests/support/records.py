"""Small synthetic records in each format, and a quick way to run a displacement on them."""

import numpy as np

from calcdoc.calculations.displacement import synthetic
from calcdoc.calculations.displacement.kind import KIND
from calcdoc.engine.sheet import Sheet

G = 9.80665
STEP = 0.01
SAMPLES = np.round(synthetic.acceleration(seed=5, peak=0.3, duration=2.39), 6)


def _rows(cells, width):
    return ["".join(cells[at : at + width]) for at in range(0, len(cells), width)]


def peer(samples=SAMPLES, *, old=False, quantity="ACCELERATION TIME SERIES IN UNITS OF G", step=STEP):
    sizes = f"{len(samples)}    {step:.4f}    NPTS, DT" if old else f"NPTS= {len(samples):6}, DT= {step:7.4f} SEC,"
    rows = _rows([f"{each:15.7E}" for each in samples], 5)
    return "\n".join(["PEER NGA STRONG MOTION DATABASE RECORD", "Synthetic, 90", quantity, sizes, *rows, ""])


def dyna(samples=SAMPLES, **changes):
    keys = {
        "EVENT_NAME": "Sentetik Şişli",
        "SAMPLING_INTERVAL_S": STEP,
        "NDATA": len(samples),
        "STREAM": "HNE",
        "UNITS": "cm/s^2",
        "PGA_CM/S^2": f"{100 * G * np.abs(samples).max():.3f}",
        "HEADER_FORMAT": "DYNA 1.2",
        "DATA_TYPE": "Acceleration",
        "USER1": "",
    }
    header = [f"{key}: {value}" for key, value in (keys | changes).items()]
    return "\n".join(["AAD_Filtered_TADAS_FILE", *header, *(f"{100 * G * each:.6f}" for each in samples), ""])


def smc(samples=SAMPLES, *, kind="2 CORRECTED ACCELEROGRAM", rate=1 / STEP):
    integers, reals = [-32768] * 48, [1.7e38] * 50
    integers[15:17], reals[1] = [2, len(samples)], rate
    fields = [f"{100 * G * each:11.4E}".replace("E+0", "E+").replace("E-0", "E-") for each in samples]
    lines = [kind, "*", "*", "Synthetic", "*", "station = none   component= 360", *"*****"]
    lines += _rows([f"{each:10}" for each in integers], 8) + _rows([f"{each:15.7E}" for each in reals], 5)
    return "\n".join([*lines, "| a comment", "|", *_rows(fields, 8), ""])


def table(samples=SAMPLES, *, titles=("Time (s),Acceleration (g)",), between=",", mark=".", step=STEP):
    rows = (between.join(f"{x:.6f}".replace(".", mark) for x in (at * step, a)) for at, a in enumerate(samples))
    return "\n".join([*titles, *rows, ""])


def column(samples=SAMPLES, *, titles=(), mark="."):
    return "\n".join([*titles, *(f"{each:.6f}".replace(".", mark) for each in samples), ""])


class _Files(dict):
    def text(self, name, _limit):
        return self[name]


def worked(files=None, **inputs):
    """The ledger of a calculation `s`, on records that are given as text by name."""
    sheet = Sheet("s")
    sheet.ledger.is_unprinted = True
    KIND.write(sheet, KIND.inputs.model_validate(inputs), _Files(files or {}))
    return sheet.ledger


def millimetres(ledger, name):
    return ledger.values[f"s.{name}"].to("mm")


def number(ledger, name):
    return ledger.values[f"s.{name}"].value
