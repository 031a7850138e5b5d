"""The `slope` kind: limit equilibrium by the methods of slices."""
