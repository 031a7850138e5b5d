"""Draws figures to scale, as SVG."""
