"""Loads pyHanko quietly. Import this before it."""

import logging
import warnings

# It logs a traceback for each certificate that it does not trust, which we report in a sentence.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())

with warnings.catch_warnings():
    # It imports key types that `cryptography` has deprecated, whether or not a note uses them.
    warnings.simplefilter("ignore")
    from pyhanko import sign
    from pyhanko.sign import validation

__all__ = ["sign", "validation"]
