"""Formulas, units, steps and the record. Knows no geotechnics and no HTML."""
