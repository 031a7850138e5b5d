"""What every kind of wall shares: the ground, its pressures, and the checks of the base."""
