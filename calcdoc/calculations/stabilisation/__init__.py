"""Stabilisation of slopes."""
