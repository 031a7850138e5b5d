"""The methods that need no side forces: Fellenius (1936), simplified Bishop (1955) and simplified Janbu (1954).

Each is F = Σ resisting(F) / Σ driving, solved for many surfaces at once. A value is inf where nothing drives the
mass, and NaN where the method has no root.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.problem import Earthquake, MethodName, Yield
from calcdoc.methods.slopes.section import Array, Mask
from calcdoc.methods.slopes.slicing import Masses
from calcdoc.methods.slopes.surfaces import Arcs

_ROUNDS = 60
_LEAST_F = 1e-6
_LEAST_DRIVE = 1e-6  # of the weight: less than this is rounding error, as on level ground


class Actions(NamedTuple):
    """On each slice: downwards, out of the slope, and their moment about the middle of the base."""

    V: Array
    H: Array
    M: Array


class Terms(NamedTuple):
    """resisting = strength/(fixed + frictional/F)"""

    strength: Array
    fixed: Array
    frictional: Array
    driving: Array


def actions(masses: Masses, earthquake: Earthquake) -> Actions:
    """Piles apart."""
    kh, kv, m = earthquake.kh, earthquake.kv, masses
    if not kh and not kv:
        return Actions(m.W + m.Q_v, m.Q_h, m.M_Q)
    shaken = m.W + m.Q_e
    return Actions(m.W + m.Q_v - kv * shaken, m.Q_h + kh * shaken, m.M_Q + kh * (m.M_e - m.W_h) - kv * m.M_ev)


def with_piles(masses: Masses, acting: Actions, F: Array | float) -> Actions:
    V, H, M = acting
    for power, force, moment in masses.piles:
        H, M = H + force / F**power, M + moment / F**power
    return Actions(V, H, M)


def along_floor(arcs: Arcs, masses: Masses) -> Mask:
    return masses.y_m <= (-np.inf if arcs.floor is None else arcs.floor + masses.strata.noise)


def arms(masses: Masses) -> Array:
    """Of the base shear about the centre, over the radius."""
    arcs = masses.surfaces
    if not isinstance(arcs, Arcs) or arcs.floor is None:
        return np.ones((len(masses.x), 1))
    return np.where(along_floor(arcs, masses), (arcs.yc - arcs.floor) / arcs.radius, 1)


def terms(masses: Masses, name: MethodName, acting: Actions) -> Terms:
    m, V, H = masses, acting.V, acting.H
    if name == "fellenius":
        strength = m.c * m.length + (V * m.cos - H * m.sin - m.u * m.length) * m.tan_phi
        return Terms(strength * arms(m), np.ones_like(V), np.zeros_like(V), _turning(m, acting))
    strength = m.c * m.b + (V - m.u * m.b) * m.tan_phi
    if name == "bishop":
        return Terms(strength * arms(m), m.cos, m.sin * m.tan_phi, _turning(m, acting))
    return Terms(strength / m.cos, m.cos, m.sin * m.tan_phi, V * m.sin / m.cos + H)


def _turning(m: Masses, acting: Actions) -> Array:
    """Moment about the centre over the radius. The soil's weight has the textbook's arm, R·sin α; loads their own."""
    arcs, (V, H, M) = m.surfaces, acting
    assert isinstance(arcs, Arcs)
    moment = H * (arcs.yc - m.y_m) + M
    if not m.pushes:
        return V * m.sin + moment / arcs.radius
    # On the floor, the normal force takes the whole of V, and their moments cancel.
    across = np.where(along_floor(arcs, m), 0, m.x_m - arcs.xc)
    shaken = m.W + m.Q_e
    weight = m.W * np.where(shaken != 0, (V - m.Q_v + m.Q_e) / shaken, 0)
    return weight * m.sin + ((V - weight) * across + moment) / arcs.radius


def chord_and_sag(masses: Masses) -> tuple[Array, Array]:
    x, y = masses.x - masses.x[:, :1], masses.y - masses.y[:, :1]
    chord = np.hypot(x[:, -1], y[:, -1])
    return chord, np.maximum((x * y[:, -1:] - y * x[:, -1:]).max(axis=1), 0) / chord


def janbu_correction(masses: Masses) -> tuple[Array, Array]:
    """f_0 and its b_1."""
    chord, sag = chord_and_sag(masses)
    cohesive, frictional = (masses.c * masses.b > 0).any(axis=1), (masses.tan_phi > 0).any(axis=1)
    b_1 = np.where(frictional, np.where(cohesive, 0.5, 0.31), 0.69)
    ratio = sag / chord
    return 1 + b_1 * (ratio - 1.4 * ratio**2), b_1


def factor(masses: Masses, name: MethodName, earthquake: Earthquake, tried: list[float] | None = None) -> Array:
    """Without Janbu's correction. `tried` collects the first surface's trial values."""
    acting = actions(masses, earthquake)
    strength, fixed, frictional, driving = terms(masses, name, acting)
    D, extras = driving.sum(axis=1), []
    for power, force, moment in masses.piles:
        piled = terms(masses, name, Actions(acting.V, acting.H + force, acting.M + moment))
        extras.append((power + 1, (piled.strength - strength).sum(axis=1)))
        held = (driving - piled.driving).sum(axis=1)
        if power:
            extras.append((power, held))
        else:
            D = D - held
    driven = _LEAST_DRIVE * masses.W.sum(axis=1) < D
    pole = np.maximum((-frictional / fixed).max(axis=1), 0)  # under this F, some m_α is negative
    F = np.maximum(np.abs((strength * fixed).sum(axis=1) / D), 1.5 * pole + 0.01)
    low, high, found = pole, np.full_like(F, np.inf), np.where(driven, np.nan, np.inf)
    rows, open_ = np.arange(len(F)), driven & masses.permitted
    for _round in range(_ROUNDS):
        if tried is not None:
            tried.append(float(F[0]))
        inverse = 1 / (F[:, None] * fixed + frictional)
        share = strength * inverse
        S, fall = share.sum(axis=1), np.einsum("ij,ij,ij->i", share, inverse, fixed)
        for power, size in extras:
            S, fall = S + size[rows] / F**power, fall + power * size[rows] / F ** (power + 1)
        low, high = np.where(S > D, F, low), np.where(S > D, high, F)
        step = F + (S / D - 1) * S / fall  # Newton's method on 1/S, which is nearly straight
        solved, failed = np.abs(S / D - 1) < (1e-7 if tried is None else 1e-12), high < _LEAST_F
        found[rows[open_ & failed]] = 0
        found[rows[open_ & solved]] = np.where(np.abs(step / F - 1) < 1e-4, step, F)[open_ & solved]
        open_ &= ~solved & ~failed & (high - low > 1e-13 * F)
        if not open_.any():
            break
        halved = np.where(np.isinf(high), 2 * F, np.where(low > 0, (low + high) / 2, high / 8))
        F = np.where((step > low) & (step < high) & (S > 0), step, halved)
        if 2 * open_.sum() < len(rows):
            rows, F, D, low, high, strength, fixed, frictional, open_ = (
                each[open_] for each in (rows, F, D, low, high, strength, fixed, frictional, open_)
            )
    return found


def yield_coefficient(masses: Masses, name: MethodName, loading: Yield, F: Array) -> Array:
    """The kh that brings each surface to its F. At a fixed F the balance is linear in kh."""
    margins = []
    for kh in (0.0, 1.0):
        acting = actions(masses, Earthquake(kh, loading.kv + loading.kv_ratio * kh))
        strength, fixed, frictional, driving = terms(masses, name, with_piles(masses, acting, F[:, None]))
        divisor = F[:, None] * fixed + frictional
        margins.append((strength / divisor - driving).sum(axis=1))
    loss = margins[0] - margins[1]
    return np.where((divisor > 0).all(axis=1), np.where(loss > 0, margins[0] / loss, np.inf), np.nan)
