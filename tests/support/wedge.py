"""Earth pressure coefficients by trial wedges: force equilibrium and a search, with no closed form. In degrees."""

from math import cos, radians, sin, tan


def _greatest(function, low, high):
    for _ in range(90):
        third = (high - low) / 3
        if function(low + third) < function(high - third):
            low += third
        else:
            high -= third
    return function((low + high) / 2)


def active(phi, delta=0, beta=0, theta=0, alpha=0):
    """The greatest thrust of any plane wedge, over ½γH². alpha is the face from the vertical."""
    phi, delta, beta, theta, alpha = map(radians, (phi, delta, beta, theta, alpha))

    def thrust(plane):
        weight = cos(alpha - beta) * cos(plane - alpha) / (cos(alpha) ** 2 * sin(plane - beta))
        return weight * (sin(plane - phi) + tan(theta) * cos(plane - phi)) / cos(alpha + delta + phi - plane)

    return _greatest(thrust, max(beta, phi - theta) + 1e-12, radians(90) + alpha)


def passive(phi, delta=0, beta=0, theta=0):
    """The least resistance of any plane wedge against a vertical face, over ½γH²."""
    phi, delta, beta, theta = map(radians, (phi, delta, beta, theta))

    def resistance(plane):
        weight = cos(beta) * cos(plane) / sin(plane - beta)
        return weight * (sin(plane + phi) - tan(theta) * cos(plane + phi)) / cos(plane + phi + delta)

    return -_greatest(lambda plane: -resistance(plane), beta + 1e-12, radians(90) - phi - delta)
