"""Brute force: circles drawn at random, with none of the search's knowledge of where to look."""

import numpy as np

from calcdoc.methods.slopes.problem import STATIC, Circle, Search, Slicing
from calcdoc.methods.slopes.search_ground import Ground
from calcdoc.methods.slopes.slicing import sliced
from calcdoc.methods.slopes.solving import solve
from calcdoc.methods.slopes.strata import Strata
from calcdoc.methods.slopes.surfaces import Arcs, with_crack


def weakest_random_circle(section, method, loading=STATIC, count=3000, rounds=4, direction="left"):
    """Its F or ky, and the circle. After a blind sweep, each round scatters new circles about the weakest so far."""
    ground, random = Ground(Strata(section, direction), Search()), np.random.default_rng(5)
    whole = ground.s[-1]
    size = whole * np.exp(random.uniform(-4.5, 0, count))
    start = random.random(count) * (whole - size)
    trials = np.column_stack([start, start + size, random.uniform(0.01, 1.5, count)])
    values = _values(ground, trials, method, loading)
    for step in np.geomspace(0.2, 0.003, rounds):
        best = np.argsort(values)[:30]
        parents = trials[random.choice(best, count // 6)]
        span = parents[:, 1:2] - parents[:, :1]
        near = parents + step * random.standard_normal(parents.shape) * np.hstack([span, span, 1 + 0 * span])
        near = np.clip(near, [0, 0, 0.005], [whole, whole, 1.5])
        trials, values = (
            np.vstack([trials[best], near]),
            np.append(values[best], _values(ground, near, method, loading)),
        )
    arc, frame = _arcs(ground, trials[[values.argmin()]]), ground.strata.frame
    x, middle = frame.outward(np.array([arc.xc.item(), (arc.left + arc.right).item() / 2])).tolist()
    return values.min(), Circle(x, arc.yc.item() + frame.y, arc.radius.item(), near=middle, direction=direction)


def _arcs(ground, trials):
    (xa, ya), (xb, yb), angle = ground.at(trials[:, :1]), ground.at(trials[:, 1:2]), trials[:, 2:]
    xc, yc = (xa + xb - (yb - ya) / np.tan(angle)) / 2, (ya + yb + (xb - xa) / np.tan(angle)) / 2
    return Arcs(xa, xb, np.zeros(xa.shape, dtype=bool), xc, yc, np.hypot(xc - xa, yc - ya))


def _values(ground, trials, method, loading):
    arcs, values = _arcs(ground, trials), np.full(len(trials), np.inf)
    highest = np.maximum(ground.at(trials[:, 0])[1], ground.at(trials[:, 1])[1])
    possible = np.flatnonzero((arcs.yc[:, 0] >= highest) & (arcs.right > arcs.left + 1e-6)[:, 0])
    for rows in np.array_split(possible, len(possible) // 300 + 1):
        with np.errstate(all="ignore"):
            cut = with_crack(ground.strata, arcs.take(rows))
            masses = sliced(ground.strata, cut, Slicing())
            solved = solve(masses, method, loading)
        least = ground.least_depth(arcs.left[rows], arcs.right[rows])[:, 0]
        large = (masses.heights().max(axis=1) >= least) & (masses.b.sum(axis=1) >= ground.depths[0])
        values[rows] = np.where(masses.permitted & solved.trusted & large, solved.value, np.inf)
    return values
