"""The `seismic-displacement` kind: how far a slope or a wall slides in an earthquake."""
