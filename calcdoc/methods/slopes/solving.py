"""F, or the yield coefficient, of many sliced masses by any method, and which of several roots counts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes import equilibrium, rigorous
from calcdoc.methods.slopes.problem import RIGOROUS, Loading, Method, MethodName, Yield
from calcdoc.methods.slopes.section import Array, Mask
from calcdoc.methods.slopes.slicing import Masses
from calcdoc.methods.slopes.surfaces import Arcs

WITHOUT_SIDES = ("fellenius", "bishop", "janbu-simplified", "janbu-corrected")
LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967)
_OTHER_STARTS = (0.0, 0.7, -0.3, 0.3, 1.1, -0.7)


class Solved(NamedTuple):
    value: Array  # inf where nothing drives the mass; NaN where there is no root
    psi: Array
    start: Array  # the ψ from which the root was found; NaN where moments were left open
    guess: Array  # by Bishop's method on a circle, and otherwise Janbu's
    trusted: Mask  # fit to win a search


def solve(masses: Masses, method: Method, loading: Loading, thorough: bool = False) -> Solved:
    """If `thorough`, roots are sought from more starting points and to more digits."""
    if method.name in WITHOUT_SIDES:
        value = _direct(masses, method.name, loading)
        return Solved(value, np.zeros_like(value), np.zeros_like(value), value, ~np.isnan(value))
    finds_yield, circular = isinstance(loading, Yield), isinstance(masses.surfaces, Arcs)
    guess = _direct(masses, "bishop" if circular else "janbu-simplified", loading)
    equations = rigorous.march(masses, method, loading)
    z = first_z(guess, finds_yield)
    spent = np.zeros(len(z), dtype=bool) if finds_yield else guess == 0
    wanted = masses.permitted & ~np.isinf(guess) & ~spent
    found, psi, start = np.full_like(z, np.nan), np.zeros_like(z), np.full_like(z, np.nan)
    regular = np.zeros(len(z), dtype=bool)
    incline = np.arctan2(masses.y[:, -1] - masses.y[:, 0], equations.span)
    plane = _plane(masses)
    starts = [np.where(plane, incline, 0.7 * incline)]
    if method.name in RIGOROUS:
        starts += [np.full_like(z, each) for each in _OTHER_STARTS[: None if thorough else 1]]
    for attempt, first in enumerate(starts):
        rows = np.flatnonzero(wanted & np.isnan(found))
        if len(rows):
            chosen = equations if len(rows) == len(z) else equations.take(rows)
            tolerance = 1e-12 if thorough else rigorous.BALANCED
            found[rows], psi[rows], regular[rows] = rigorous.roots(chosen, z[rows], first[rows], not attempt, tolerance)
            start[rows] = first[rows]
    value = found if finds_yield else 1 / found
    # On a plane with one φ the forces give the same F for every λ, and the normal force can move to suit the moments.
    exact = wanted & plane & np.isnan(found)
    if exact.any():
        value = np.where(exact, _direct(masses, "janbu-simplified", loading), value)
        psi, start = np.where(exact, incline, psi), np.where(exact, np.nan, start)
    value = np.where(np.isinf(guess) | spent, guess, value)
    trusted = spent | plane | _sound(equations, value, psi)
    if method.name in RIGOROUS:
        trusted &= spent | plane | _plausible(value, guess, psi, regular, circular, finds_yield)
    return Solved(value, psi, start, guess, trusted & ~np.isnan(value))


def clearly_under(value: Array, finds_yield: bool) -> Array:
    """The F or ky that differs from `value` by more than methods usually do."""
    return value - 0.02 if finds_yield else 0.95 * value


def first_z(guess: Array, finds_yield: bool) -> Array:
    z = guess if finds_yield else 1 / guess
    return np.where(np.isfinite(z), z, 0.5)


def _direct(masses: Masses, name: MethodName, loading: Loading) -> Array:
    f_0 = equilibrium.janbu_correction(masses)[0] if name == "janbu-corrected" else np.ones(len(masses.x))
    if isinstance(loading, Yield):
        return equilibrium.yield_coefficient(masses, name, loading, 1 / f_0)
    return f_0 * equilibrium.factor(masses, name, loading)


def _plane(masses: Masses) -> Mask:
    differs = (np.abs(masses.sin - masses.sin[:, :1]) > 1e-6) | (masses.tan_phi != masses.tan_phi[:, :1])
    return np.asarray(~(differs & (masses.b > 0)).any(axis=1))


def _sound(equations: rigorous.March, value: Array, psi: Array) -> Mask:
    """No slice that is pushed uphill is near the pole of A(θ), where its forces grow without bound."""
    t = equations.tan_theta(psi)
    t = t if t.shape[1] == 1 else (t[:, 1:] + t[:, :-1]) / 2
    friction = equations.tan_phi if equations.finds_yield else equations.tan_phi / value[:, None]
    lean = equations.sin - t * equations.cos
    A = (equations.cos + t * equations.sin + lean * friction) / np.sqrt(1 + t * t)
    return np.asarray(~((A < LEAST_M_ALPHA) & (lean < 0)).any(axis=1))


def _plausible(value: Array, guess: Array, psi: Array, regular: Mask, circular: bool, finds_yield: bool) -> Mask:
    """Side shear that drags the mass downhill, or side forces that pull, must not take F far under the guess.

    On a polyline the guess is the root for λ = 0. Under it lies a second family of roots, in which the mass hangs
    together by tension, and a search would follow them down as far as it was allowed to.
    """
    near = value >= clearly_under(guess, finds_yield)
    return np.asarray(near | (regular & (psi >= 0)) if circular else near & (regular | (value >= guess)))
