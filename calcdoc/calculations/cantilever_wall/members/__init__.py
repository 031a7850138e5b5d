"""The members of a cantilever wall: their forces, and their design in reinforced concrete."""
