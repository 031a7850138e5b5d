"""The stem and the base of a reinforced-concrete wall: forces and design, for the cantilever and counterfort kinds."""
