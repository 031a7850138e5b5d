"""The overall stability of a wall: a slope analysis of a section that is made from the wall's own inputs."""
