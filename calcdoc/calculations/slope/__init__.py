"""Limit equilibrium by the methods of slices. `kind` has the `slope` kind, and the walls share `analysis`."""
