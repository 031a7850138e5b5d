"""The methods with inclined side forces, for many surfaces at once.

Spencer (1967), Morgenstern and Price (1965) and GLE (Chugh 1986) balance forces and moments. Lowe and Karafiath
(1960) and the Corps of Engineers' method prescribe the inclination, and balance forces alone.

The unknowns are z, which is 1/F or the yield coefficient, and an angle ψ: λ is tan ψ, or ψ itself in GLE.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.equilibrium import Actions, actions, with_piles
from calcdoc.methods.slopes.problem import RIGOROUS, Earthquake, Loading, Method, Yield
from calcdoc.methods.slopes.section import Array, Indices, Mask
from calcdoc.methods.slopes.slicing import Masses

BALANCED = 1e-7  # the residuals of a root, against the weight of the mass and its span
_ROUNDS = 18
_STEP = 1e-7  # of the finite differences
_TURN = 0.3  # the most that ψ changes in a round
_STEEPEST = 1.5
_SHAPES = {"constant": ((0, 1), (1, 1)), "trapezoid": ((0, 0), (0.25, 1), (0.75, 1), (1, 0))}


class State(NamedTuple):
    E: Array  # at each slice's crest side
    force: Array
    moment: Array
    least: Array  # A(θ)/cos θ of the worst slice


class Roots(NamedTuple):
    z: Array  # NaN where none was found
    psi: Array
    regular: Mask  # the moment left over rises with λ, as it does where the side forces push


@dataclass(frozen=True)
class March:
    """The slices' equations. Each part is a base strength, a base shear and a moment, and is multiplied by z**power."""

    method: Method
    finds_yield: bool
    sin: Array
    cos: Array
    tan_phi: Array
    x: Array  # of the middle of the base, from the crest end
    y: Array
    f: Array  # at the boundaries; for a prescribed inclination, tan θ
    parts: tuple[tuple[int, Array, Array, Array], ...]
    weight: Array  # with the span, the scale of the residuals
    span: Array

    def take(self, rows: Indices | Mask) -> March:
        arrays = {name: each[rows] for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        parts = tuple((power, R[rows], T[rows], M[rows]) for power, R, T, M in self.parts)
        return replace(self, parts=parts, **arrays)  # type: ignore[arg-type]

    def lam(self, psi: Array) -> Array:
        return psi if self.method.name == "gle" else np.tan(psi)

    def tan_theta(self, psi: Array) -> Array:
        if self.method.name not in RIGOROUS:
            return self.f
        product = self.lam(psi)[:, None] * self.f
        return np.tan(product) if self.method.name == "gle" else product

    def state(self, z: Array, t: Array) -> State:
        """Marches from the toe, with side forces inclined at tan θ = t."""
        (_power, R, T, moment), column = self.parts[0], z[:, None]
        for power, more_R, more_T, more_M in self.parts[1:]:
            R, T, moment = R + more_R * column**power, T + more_T * column**power, moment + more_M * z**power
        friction, spare = (self.tan_phi, R - T) if self.finds_yield else (self.tan_phi * column, R * column - T)
        level, lean = self.cos + self.sin * friction, self.sin - self.cos * friction
        if t.shape[1] == 1:
            A = level + t * lean
            gain = spare / A
            moment = moment + _dot(gain, self.y) - t[:, 0] * _dot(gain, self.x)
            return State(gain, gain.sum(axis=1), moment, A.min(axis=1))
        A_left, A = level + t[:, :-1] * lean, level + t[:, 1:] * lean
        carried = np.cumprod(A_left / A, axis=1)
        E = carried * np.cumsum(spare / (A * carried), axis=1)
        X = E * t[:, 1:]
        moment = moment + _dot(E, self.y) - _dot(X, self.x) - _dot(E[:, :-1], self.y[:, 1:])
        return State(E, E[:, -1], moment + _dot(X[:, :-1], self.x[:, 1:]), np.minimum(A, A_left).min(axis=1))


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", a, b))


def march(masses: Masses, method: Method, loading: Loading) -> March:
    m = masses

    def part(power: int, acting: Actions, own: Array | float = 0.0) -> tuple[int, Array, Array, Array]:
        V, H, M = acting
        return power, own + (V * m.cos - H * m.sin) * m.tan_phi, V * m.sin + H * m.cos, M.sum(axis=1)

    own = (m.c - m.u * m.tan_phi) * m.length
    if isinstance(loading, Yield):
        still, shaken = (actions(m, Earthquake(kh, loading.kv + loading.kv_ratio * kh)) for kh in (0.0, 1.0))
        change = Actions(*(after - before for before, after in zip(still, shaken, strict=True)))
        parts = [part(0, with_piles(m, still, 1.0), own), part(1, change)]
    else:
        parts = [part(0, actions(m, loading), own)]
        parts += [part(power, Actions(0 * force, force, moment)) for power, force, moment in m.piles]
    return March(
        *(method, isinstance(loading, Yield), m.sin, m.cos, m.tan_phi, m.x_m - m.x[:, -1:], m.y_m - m.y[:, -1:]),
        *(_side_function(m, method), tuple(parts), (m.W + np.abs(m.Q_v)).sum(axis=1), m.x[:, -1] - m.x[:, 0]),
    )


def _side_function(m: Masses, method: Method) -> Array:
    if method.name == "spencer":
        return np.ones((len(m.x), 1))
    span = m.x[:, -1:] - m.x[:, :1]
    if method.name == "corps":
        top = np.where(m.surfaces.cracked, m.strata.ground_at(m.x[:, -1:] - m.strata.noise), m.y[:, -1:])
        return (top - m.y[:, :1]) / span
    if method.name in RIGOROUS:
        along = (m.x - m.x[:, :1]) / span
        if method.function in ("half-sine", "clipped-sine"):
            sine = np.sin(np.pi * along)
            return sine if method.function == "half-sine" else (1 + sine) / 2
        points = _SHAPES[method.function] if isinstance(method.function, str) else method.function
        return np.asarray(np.interp(along, *np.array(points, dtype=float).T))
    angle = np.arctan(m.strata.slope[:, 0][m.cell // m.strata.bands])
    if method.name == "lowe-karafiath":
        angle = (angle + np.arcsin(m.sin)) / 2
    last = (m.b > 0).sum(axis=1, keepdims=True) - 1
    angle = np.where(m.b > 0, angle, np.take_along_axis(angle, last, axis=1))
    tangent: Array = np.tan(np.hstack([angle[:, :1], (angle[:, :-1] + angle[:, 1:]) / 2, angle[:, -1:]]))
    return tangent


def roots(
    equations: March, z: Array, psi: Array, guided: bool, tolerance: float, tried: list[Array] | None = None
) -> Roots:
    """By Newton's method, which keeps A(θ) positive on every slice: past that pole lie only spurious roots.

    If `guided`, it moves on to a greater λ from wherever the moment falls with λ. A root is improved until its
    residuals are under `tolerance`, and still counts if they stay between that and BALANCED.
    """
    found = Roots(np.full_like(z, np.nan), np.zeros_like(z), np.zeros(len(z), dtype=bool))
    both, rows = equations.method.name in RIGOROUS, np.arange(len(z))
    safe_z, safe_psi = (z if equations.finds_yield else z / 4), np.zeros_like(z)
    for _round in range(_ROUNDS):
        t = equations.tan_theta(psi)
        _E, force, moment, least = equations.state(z, t)
        if tried is not None:
            tried.append(np.array([z, equations.lam(psi), force, moment, least]))
        h = _STEP * (np.abs(z) + equations.finds_yield)
        beside = equations.state(z + h, t)
        force_z, moment_z = (beside.force - force) / h, (beside.moment - moment) / h
        feasible, residual = least > 0, np.abs(force) / equations.weight
        turn, force_psi, rising = np.zeros_like(z), np.zeros_like(z), np.ones(len(z), dtype=bool)
        if both:
            beside = equations.state(z, equations.tan_theta(psi + _STEP))
            force_psi = (beside.force - force) / _STEP
            gradient = (beside.moment - moment) / _STEP - moment_z * force_psi / force_z
            left_over = moment - moment_z * force / force_z
            rising = gradient > 0
            turn = np.clip(-left_over / gradient, -_TURN, _TURN)
            residual = np.maximum(residual, np.abs(moment) / (equations.weight * equations.span))
            if guided:
                turn = np.where(rising, turn, np.where(left_over < 0, _TURN, -_TURN) / 2)
        # More strength must leave more force over, and more shaking less.
        solved = feasible & (residual <= BALANCED) & (force_z < 0 if equations.finds_yield else force_z > 0)
        for into, value in zip(found, (z, psi, rising), strict=True):
            into[rows[solved]] = value[solved]
        step = -(force + force_psi * turn) / force_z
        step = np.clip(step, -0.5, 0.5) if equations.finds_yield else np.clip(step, -z / 2, z)
        safe_z, safe_psi = np.where(feasible, z, safe_z), np.where(feasible, psi, safe_psi)
        z = np.where(feasible, z + step, (z + safe_z) / 2)
        psi = np.where(feasible, np.clip(psi + turn, -_STEEPEST, _STEEPEST), (psi + safe_psi) / 2)
        open_ = ~(solved & (residual <= tolerance)) & np.isfinite(z + psi)
        if not open_.any():
            break
        if not open_.all():
            equations = equations.take(open_)
            rows, z, psi, safe_z, safe_psi = (each[open_] for each in (rows, z, psi, safe_z, safe_psi))
    return found
