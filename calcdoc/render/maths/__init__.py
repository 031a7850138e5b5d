"""Typesets formulas from font metrics, as SVG text that stays searchable in the PDF."""
