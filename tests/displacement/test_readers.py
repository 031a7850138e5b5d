"""Each format, on small synthetic files; and what is refused."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.calculations.displacement.reading import read
from calcdoc.calculations.displacement.reading.accelerogram import Unreadable
from tests.support.records import SAMPLES, STEP, G, column, dyna, peer, smc, table

GALS = SAMPLES * 100 * G
FORMS = {
    "peer": peer(),
    "peer-old": peer(old=True),
    "peer-touching": peer().replace(" -", "-").replace(" -", "-"),
    "peer-padded": peer() + "  0.0 0.0\n",
    "afad": dyna(),
    "esm": dyna(UNITS="cm/s^2", DATA_TYPE="ACCELERATION").partition("\n")[2],
    "smc": smc(),
    "csv": table(),
    "slammer": table(titles=("# Time Series: Synthetic 1999 - 090", "# Time (s),Acceleration (g's)")),
    "semicolons": table(GALS, titles=("Kayıt 1;", ";", "Zaman (sn);İvme (cm/sn²)"), between=";", mark=","),
    "excel-hint": table(titles=("sep=;", "t [s];a [g]"), between=";", mark=","),
    "tabs": table(SAMPLES * G, titles=("time\tacc", "s\tm/s2"), between="\t", mark=","),
    "spaces": table(GALS, titles=("Units: gal",), between="   "),
    "spaces-commas": table(titles=("Units: g",), between=" ", mark=","),
    "milliseconds": table(titles=("Time (ms),Acc (g)",), step=10),
    "year-in-title": table(titles=("1999 synthetic,Acceleration (g)",)),
    "fact-in-title": table(titles=("Acceleration (g)", "Vs30,350")),
    "blank-rows": table().replace("\n", "\n\n") + ",\n",
    "full-width": table().replace("(g)", "（g）").replace("0.000000,", "０.０００,", 1),
    "one-column": column(titles=("dt = 0.01", "Acceleration (g)")),
    "one-column-commas": column(titles=("dt: 0,01 s", "İvme (g)"), mark=","),
}


@pytest.mark.parametrize("form", FORMS)
def test_form(form):
    record = read(FORMS[form])
    assert record.acceleration == pytest.approx(SAMPLES, abs=2e-5 if form == "smc" else 1e-7)
    assert record.time_step == STEP
    assert not record.warnings


def test_units_and_step_are_given_where_the_file_has_none():
    assert read(column(SAMPLES * G), "m/s2", STEP).acceleration == pytest.approx(SAMPLES, abs=1e-6)


def test_measures_of_a_sine():
    """Ten whole cycles of A·cos(ωt): the velocity is A/ω·sin(ωt), and the mean square is A²/2."""
    found = read(table(0.2 * np.cos(2 * np.pi * np.arange(2001) * 0.005), step=0.005)).intensity
    assert found[:4] == pytest.approx((0.2, 0.2 * G / (2 * np.pi), np.pi * G / 2 * 0.02 * 10, 9.0), rel=2e-4)


def line_changed(text, number, new):
    lines = text.split("\n")
    lines[number - 1 : number] = [] if new is None else [new]
    return "\n".join(lines)


NAN = np.where(np.arange(len(SAMPLES)) == 7, np.nan, SAMPLES)
REFUSED = [
    (line_changed(peer(), 20, None), "shorter than its header says: it has 235 samples of 240", None),
    (line_changed(dyna(), 20, None), "shorter than its header", None),
    (line_changed(smc(), 40, None), "shorter than its header", None),
    (table(titles=("NPTS: 300", "t (s),a (g)")), "shorter than its header", None),
    (dyna(NDATA=200), "longer than its header", None),
    (peer(np.append(SAMPLES[:-1], 1.5e-4)).rstrip()[:-4], "cut short", None),
    (peer(NAN), "'NAN'; expected a finite number", 6),
    (dyna(NAN), "'nan'; expected a finite number", 18),
    (table(NAN), "'nan'; expected a finite number", 9),
    (line_changed(table(), 2, "0,#DIV/0!"), "expected a finite number", 2),
    (line_changed(table(), 9, "0.07,1e999"), "expected a finite number", 9),
    (line_changed(table(), 2, "0.00,"), "A number is missing", 2),
    (line_changed(table(), 2, "about 0.00,0.001"), "not a row of numbers", 2),
    (line_changed(table(), 2, "0.00,(0.001)"), "not a row of numbers", 2),
    (line_changed(FORMS["one-column"], 3, "~0.001"), "not a row of numbers", 3),
    (line_changed(FORMS["one-column"], 50, ""), "A number is missing", 50),
    (line_changed(table(), 50, None), "uneven: 0.49 follows 0.47", 50),
    (line_changed(table(), 50, "0.484,0.1"), "uneven", 50),
    (table(step=-STEP), "uneven", 3),
    (table(step=2), "The time step is 2 s", None),
    (peer(step=0), "The time step is 0 s", None),
    (dyna(SAMPLING_INTERVAL_S="1e-7"), "The time step is", None),
    (smc(rate=1.7e38), "no sampling rate", 18),
    (smc(rate=2e6), "The time step is", None),
    (peer(quantity="VELOCITY TIME SERIES IN UNITS OF CM/S"), "'velocity', not acceleration", 3),
    (peer(quantity="DISPLACEMENT TIME SERIES IN UNITS OF CM"), "'displacement', not acceleration", 3),
    (dyna(DATA_TYPE="Velocity"), "'velocity', not acceleration", 9),
    (dyna(UNITS="cm/s"), "'cm/s', not acceleration", 6),
    (smc(kind="3 VELOCITY"), "'velocity', not acceleration", 1),
    (table(titles=("Time (s),Velocity (cm/s)",)), "not acceleration", 1),
    (table(titles=("Zaman,Yer değiştirme",)), "not acceleration", 1),
    (table(titles=("Time,Acceleration",)), "Add 'units'", None),
    (table(titles=("Time (s),Acceleration (%g)",)), "Add 'units'", None),
    (column(titles=("Acceleration (g)",)), "Add 'time_step'", None),
    (table(GALS), "which no earthquake gives", None),
    (table(0 * SAMPLES), "Every sample is zero", None),
    (table().replace("\n", ",1\n"), "Found 3 columns", 2),
    (table().replace("\n", ",a remark\n"), "Found 3 columns", 2),
    (table(mark=","), "Found 4 columns", 2),
    ("", "No samples were found", None),
]


@pytest.mark.parametrize(("text", "words", "line"), REFUSED, ids=[each[1] for each in REFUSED])
def test_refused(text, words, line):
    with pytest.raises(Unreadable) as refusal:
        read(text)
    assert words in str(refusal.value.text)
    assert refusal.value.line == line


@pytest.mark.parametrize(("stated", "key"), [({"units": "cm/s2"}, "units"), ({"time_step": 0.02}, "time_step")])
def test_a_key_may_not_contradict_the_file(stated, key):
    with pytest.raises(Unreadable) as refusal:
        read(peer(), **stated)
    assert refusal.value.key == key


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (dyna(**{"PGA_CM/S^2": 400}), "PGA of 0.4079 g, but the samples give 0.3"),
        (dyna(STREAM="HNZ"), "vertical component"),
        (table(titles=("dt = 0.02", "t (s),a (g)")), "time step of 0.02 s, but the times give 0.01 s"),
        (table(titles=("t (s),a (cm/s2)",)), "Check the units"),
        (table(SAMPLES + 0.05), "baseline correction"),
        (table(step=0.05), "may miss the peaks"),
        (smc(kind="1 UNCORRECTED ACCELEROGRAM"), "uncorrected"),
    ],
    ids=range(7),
)
def test_warning(text, words):
    (warning,) = read(text).warnings
    assert words in str(warning)


def outcome(text):
    try:
        return read(text)
    except Unreadable:
        return None


JUNK = st.text('0123456789.,;-+eE \t\n"#|:=()xNaİ²\x0c\u2028', max_size=8) | st.text(max_size=3)


@settings(max_examples=400)
@given(st.sampled_from(list(FORMS)), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), JUNK), max_size=3))
def test_damaged_text_is_read_or_refused_and_never_crashes(form, edits):
    text = FORMS[form]
    for place, length, junk in edits:
        # Cubed, so that the header takes much of the damage.
        at = int(place**3 * len(text))
        text = text[:at] + junk + text[at + length :]
    if record := outcome(text):
        assert np.isfinite([*record.acceleration, *record.intensity]).all()
        assert 0.0001 <= record.time_step <= 0.1


@settings(max_examples=300)
@given(st.sampled_from(["peer", "peer-old", "afad", "smc", "csv", "semicolons"]), st.integers(30, 240), st.booleans())
def test_a_lost_or_repeated_line_never_shifts_the_samples(form, index, is_repeated):
    lines = FORMS[form].split("\n")
    index = 30 + index % (len(lines) - 33)
    lines[index : index + 1] = [lines[index]] * (2 * is_repeated)
    assert not outcome("\n".join(lines))


@settings(max_examples=300)
@given(st.sampled_from(["peer", "peer-old", "afad", "smc"]), st.floats(0, 1))
def test_a_file_with_a_count_is_never_read_cut_short(form, share):
    if record := outcome(FORMS[form][: int(share * len(FORMS[form]))]):
        assert record.acceleration == pytest.approx(SAMPLES, abs=1e-3)


@settings(max_examples=300)
@given(st.sampled_from(list(FORMS)), st.integers(0, 10_000), st.sampled_from("xO?*_"))
def test_a_letter_among_the_samples_is_never_passed_over(form, place, letter):
    text = FORMS[form]
    digits = [at for at in range(len(text) // 2, len(text)) if text[at].isdigit()]
    at = digits[place % len(digits)]
    assert not outcome(text[:at] + letter + text[at + 1 :])
