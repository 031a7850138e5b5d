"""Limit equilibrium of slopes. The numerics take plain numbers in m, kN, kPa and radians, per metre run."""
