"""The names under which a note's record and input files are attached. They are part of the stored format."""

import re

RECORD = "record.json"
_ASIDE = "inputs/"


def attached_as(name: str) -> str:
    """An input file keeps its own name, unless that is the record's, or one that this rule gives out."""
    return _ASIDE + name if re.fullmatch(f"({_ASIDE})*{re.escape(RECORD)}", name, re.IGNORECASE) else name
