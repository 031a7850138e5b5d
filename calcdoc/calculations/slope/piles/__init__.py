"""Rows of piles in a slope: their force on a slip surface, and the load, shear and moment in one pile."""
