"""The formats of PEER, of AFAD and ESM, and of the USGS. Each reader gives None for a file that is not its own."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from calcdoc.calculations.displacement.reading.accelerogram import Stated, Unreadable, not_acceleration, unit_named
from calcdoc.calculations.displacement.reading.samples import FAILED, NUMBER, number, numbers, whole_number
from calcdoc.engine.errors import excerpt
from calcdoc.engine.text import Text, _
from calcdoc.engine.units import GRAVITY
from calcdoc.methods.newmark import Array

_GAL = 0.01 / GRAVITY
_LONGEST_HEADER, _LONGEST_LINE = 200, 300
_VERTICAL = _("This seems to be a vertical component. The block is driven by a horizontal one.")

_PEER_NEW = re.compile(r"\s*NPTS\s*=\s*([^\s,]+)[\s,]+DT\s*=\s*(\S+?),?(?:\s*SEC|\s|$)", re.IGNORECASE)
_PEER_OLD = re.compile(r"\s*([^\s,]+)[\s,]+(\S+)\s+NPTS\s*,\s*DT", re.IGNORECASE)
_SMC_REALS, _SMC_COMMENTS = 17, 27
# SMC's mark for a real number that is not known is 1.7E+38.
_SMC_UNKNOWN = 1e30


def _header(lines: Sequence[str]) -> list[str]:
    return [line[:_LONGEST_LINE] for line in lines[:_LONGEST_HEADER]]


def _spaced(line: str) -> list[str]:
    """Fortran lets a negative number touch the one before it."""
    return re.sub(r"(?<=[0-9])-", " -", line).split()


def _samples(lines: Sequence[str], start: int, split: Callable[[str], list[str]] = _spaced) -> Array:
    return numbers([(at, cell) for at, line in enumerate(lines[start:], start + 1) for cell in split(line)])


def _units(text: str, line: int) -> str | None:
    if re.fullmatch(r"(?i)([cm]?m|in|ft)(/s(ec)?)?", text):
        raise not_acceleration(text, line)
    if text and not unit_named(text):
        raise Unreadable(_("'{found}' is not a known unit of acceleration.", found=excerpt(text)), line)
    return unit_named(text)


def peer(lines: Sequence[str]) -> Stated | None:
    """Two lines of titles, one that names the quantity, and one with the count and the step in either order."""
    header = _header(lines)
    for index, line in enumerate(header[1:12], 1):
        sizes, quantity = _PEER_NEW.match(line) or _PEER_OLD.match(line), header[index - 1].upper()
        if sizes and re.search("TIME (SERIES|HISTORY)|UNITS OF", quantity):
            break
    else:
        return None
    if other := re.match(r"\s*(VELOCITY|DISPLACEMENT)", quantity):
        raise not_acceleration(other[1].lower(), index)
    units = re.search(r"UNITS OF\s+([^\s,]+)", quantity)
    pga, pgv = (
        re.search(rf"{name}=\s*({NUMBER})\s*{unit}", quantity) for name, unit in (("PGA", "G"), ("PGV", "CM/S"))
    )
    title = header[index - 2].strip() if index > 1 else ""
    return Stated(
        "PEER AT2",
        title,
        _samples(lines, index + 1),
        _units(units[1].rstrip(".") if units else "", index),
        number(sizes[2], index + 1),
        whole_number(sizes[1], index + 1),
        number(pga[1], index) if pga else None,
        number(pgv[1], index) / 100 if pgv else None,
        (_VERTICAL,) if re.search(r"(?i),\s*(UP|DWN|DOWN|V|VERT?)\s*(\(.*\))?$", title) else (),
        padding=4,
    )


def dyna(lines: Sequence[str]) -> Stated | None:
    """Lines of `KEY: value`, whose number differs between the agencies, and then one sample to a line."""
    header = _header(lines)
    is_sample = re.compile(rf"\s*(?:{NUMBER}|{FAILED})(?:\s|$)").match
    start = next((index for index, line in enumerate(header) if is_sample(line)), len(header))
    pairs = ((at, *line.partition(":")) for at, line in enumerate(header[:start], 1))
    keys = {key.strip().upper(): (value.strip(), at) for at, key, colon, value in pairs if colon}
    if len(keys.keys() & {"SAMPLING_INTERVAL_S", "NDATA", "HEADER_FORMAT", "DATA_TYPE"}) < 2:
        return None

    def entry(key: str) -> tuple[str, int]:
        return keys.get(key, ("", 1))

    quantity, line = entry("DATA_TYPE")
    if quantity.upper() not in ("", "ACC", "ACCELERATION"):
        raise not_acceleration(excerpt(quantity.lower()), line)
    if not entry("NDATA")[0]:
        raise Unreadable(_("The header has no {key}.", key="NDATA"))
    step, pga, stream = entry("SAMPLING_INTERVAL_S"), entry("PGA_CM/S^2"), entry("STREAM")[0]
    names = (entry(key)[0] for key in ("EVENT_NAME", "STATION_CODE", "STREAM"))
    return Stated(
        "AFAD/ESM ASCII",
        ", ".join(filter(None, names)),
        _samples(lines, start, str.split),
        _units(*entry("UNITS")),
        number(*step) if step[0] else None,
        whole_number(*entry("NDATA")),
        number(*pga) * _GAL if re.fullmatch(NUMBER, pga[0]) else None,
        remarks=(_VERTICAL,) if stream.upper().endswith(("Z", "U", "U-D")) else (),
    )


def _smc_fields(line: str) -> list[str]:
    """Ten characters wide, so that even positive numbers can touch. Files of higher precision have spaces."""
    line = line.rstrip()
    fields = [line[at : at + 10].lstrip() for at in range(0, len(line), 10)]
    is_fixed = not len(line) % 10 and all(field.count(".") == 1 and " " not in field for field in fields)
    return fields if is_fixed else _spaced(line)


def smc(lines: Sequence[str]) -> Stated | None:
    """11 lines of text, 6 of eight integers, 10 of five reals, the comments, and the samples in cm/s²."""
    header = _header(lines)
    kind = re.match(r"\s*([0-9]) +(UNKNOWN|(?:UN)?CORRECTED ACC|VELOCITY|DISPLACEMENT|RESPONSE|FOURIER)", header[0])
    if not kind:
        return None
    if kind[1] not in "012":
        raise not_acceleration(excerpt(header[0].strip()[1:].strip().lower()), 1)
    rows = [_spaced(line) for line in header[11:_SMC_COMMENTS]]
    for index, width in enumerate([8] * 6 + [5] * 10):
        if index >= len(rows) or len(rows[index]) != width:
            raise Unreadable(_("This line of an SMC header must have {count} numbers.", count=width), index + 12)
    reals = [number(cell, at) for at, row in enumerate(rows[6:], _SMC_REALS + 1) for cell in row]
    if not 0 < (rate := reals[1]) < _SMC_UNKNOWN:
        text = _("The header gives no sampling rate. A record with uneven time steps cannot be used.")
        raise Unreadable(text, _SMC_REALS + 1)
    start = _SMC_COMMENTS
    while start < len(lines) and lines[start].startswith("|"):
        start += 1
    peaks = [abs(each) for each in (reals[29], reals[31]) if abs(each) < _SMC_UNKNOWN]
    remarks: list[Text] = []
    if kind[1] == "1":
        remarks.append(_("The file is an uncorrected accelerogram."))
    if re.search(r"(?i)component\s*=\s*(up|down|dwn|v)", header[5]):
        remarks.append(_VERTICAL)
    return Stated(
        "USGS SMC",
        f"{header[3].strip()}; {header[5].strip()}",
        _samples(lines, start, _smc_fields),
        None if kind[1] == "0" else "cm/s2",
        1 / rate,
        whole_number(rows[2][0], 14),
        max(peaks) * _GAL if peaks and kind[1] != "0" else None,
        remarks=tuple(remarks),
        padding=7,
    )
