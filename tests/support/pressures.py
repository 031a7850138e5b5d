"""Builds and runs `earth-pressure` calculations."""

from tests.support.projects import results


def calculation(*methods, H=6, gamma=18, phi=30, q=0, beta=0, alpha=0, delta=0, c=0, layers=None, profile=(), **more):
    """One wall. A method is its name, or its whole entry; the first has the id `a`, the next `b`."""
    layers = layers or [{"unit_weight": gamma, "friction_angle": phi, "cohesion": c}]
    entries = [{"method": each} if isinstance(each, str) else each for each in methods]
    backfill = {"slope": beta, "surcharge": q, "layers": layers}
    if profile:
        backfill["profile"] = [{"x": x, "y": y} for x, y in profile]
    return {
        "id": "thrust",
        "kind": "earth-pressure",
        "height": H,
        "back_face": alpha,
        "wall_friction": delta,
        "backfill": backfill,
        "methods": [{"id": id, **entry} for id, entry in zip("abcdefghijklmnopqrst", entries, strict=False)],
        **more,
    }


def worked(method, **wall):
    """One method's results by their short names, among the calculation's own."""
    found = results(calculation(method, **wall))
    return found | {name[2:]: value for name, value in found.items() if name.startswith("a.")}
