"""One surface, worked in full: its slices, its factor of safety or yield coefficient, and every force."""

from __future__ import annotations

import math

import numpy as np

from calcdoc.methods.slopes import equilibrium, rigorous
from calcdoc.methods.slopes.describing import described
from calcdoc.methods.slopes.equilibrium import Actions
from calcdoc.methods.slopes.placing import placed
from calcdoc.methods.slopes.problem import (
    NEED_A_CENTRE,
    RIGOROUS,
    STATIC,
    Earthquake,
    Loading,
    Method,
    Polyline,
    Slicing,
    Surface,
    Unsolvable,
    Yield,
)
from calcdoc.methods.slopes.results import Flag, Iteration, Sides, Slices, Solution
from calcdoc.methods.slopes.section import Array, Mask, Section
from calcdoc.methods.slopes.slicing import Masses
from calcdoc.methods.slopes.solving import LEAST_M_ALPHA, WITHOUT_SIDES, Solved, first_z, solve

_SLICING = Slicing()
_SMALL = 1e-6  # of the weight of the mass: a force under this is no force


def cut(section: Section, surface: Surface, slicing: Slicing = _SLICING) -> Slices:
    with np.errstate(all="ignore"):
        return described(placed(section, surface, slicing))


def analyse(
    section: Section, surface: Surface, method: Method, loading: Loading = STATIC, slicing: Slicing = _SLICING
) -> Solution:
    if isinstance(surface, Polyline) and method.name in NEED_A_CENTRE:
        raise Unsolvable("needs-centre")
    with np.errstate(all="ignore"):
        return worked(placed(section, surface, slicing), surface, method, loading)


def worked(masses: Masses, surface: Surface, method: Method, loading: Loading) -> Solution:
    solved = solve(masses, method, loading, thorough=True)
    value = float(solved.value[0])
    if not math.isfinite(value):
        raise Unsolvable("not-driven" if math.isinf(value) else "no-solution")
    F, earthquake = (
        (1.0, Earthquake(value, loading.kv + loading.kv_ratio * value))
        if isinstance(loading, Yield)
        else (value, loading)
    )
    f_0, b_1 = 1.0, 0.0
    if method.name == "janbu-corrected":
        f_0, b_1 = (float(each[0]) for each in equilibrium.janbu_correction(masses))
    # With F = 0 there is no equilibrium to show: the forces are then those of the full strength.
    m, F_0, slices = masses, F / f_0 or 1.0, described(masses)
    unpiled = equilibrium.actions(m, earthquake)
    acting = Actions(*(each + 0 * m.b for each in equilibrium.with_piles(m, unpiled, F_0)))
    V, H, M = (each[0] for each in acting)
    sin, cos, friction = m.sin[0], m.cos[0], m.tan_phi[0] / F_0
    cohesion, U = slices.c * slices.length / F_0, slices.u * slices.length
    resisting = driving = sides = None
    m_alpha = cos + sin * friction
    if method.name in WITHOUT_SIDES:
        strength, fixed, frictional, pushing = equilibrium.terms(m, method.name, acting)
        resisting, driving = (strength / (fixed + frictional / F_0))[0], pushing[0]
        N = V * cos - H * sin - U if method.name == "fellenius" else (V - U * cos - cohesion * sin) / m_alpha
        history = _direct_history(m, method, loading, unpiled, F_0) if F else ()
    else:
        sides = _sides(m, method, earthquake, F, solved, M)
        N = (V + np.diff(sides.X)) * cos - (H + np.diff(sides.E)) * sin - U
        leans = slices.alpha - sides.theta[:-1], slices.alpha - sides.theta[1:]
        m_alpha = np.minimum(*(np.cos(lean) + np.sin(lean) * friction for lean in leans))
        history = _marched_history(m, method, loading, solved, sides, F) if F else ()
    small = _SMALL * slices.W.sum()
    faults: dict[Flag, Mask] = {"base-tension": -small > N}
    if method.name != "fellenius":
        faults["m-alpha"] = m_alpha < LEAST_M_ALPHA
    if sides:
        faults |= _side_faults(m, slices, sides, small)
    flags = {flag: tuple(np.flatnonzero(at).tolist()) for flag, at in faults.items() if at.any()}
    if not F:
        flags = {"no-strength": ()}
    elif method.name in RIGOROUS and np.isnan(solved.start[0]):
        flags["moment-open"] = ()
    P = (unpiled.H - acting.H)[0]
    return Solution(
        *(surface, method, earthquake, slices, F, f_0, b_1, V, H, M, P, m_alpha, N, cohesion + N * friction),
        *(resisting, driving, sides, history, flags),
    )


def _direct_history(m: Masses, method: Method, loading: Loading, unpiled: Actions, F_0: float) -> tuple[Iteration, ...]:
    tried: list[float] = []
    if isinstance(loading, Earthquake):
        equilibrium.factor(m, method.name, loading, tried)
    rows = []
    for F in [*(each for each in tried if abs(each / F_0 - 1) > 1e-6), F_0]:
        strength, fixed, frictional, driving = equilibrium.terms(m, method.name, equilibrium.with_piles(m, unpiled, F))
        rows.append(Iteration(F, computed=float((strength / (fixed + frictional / F)).sum() / driving.sum())))
    return tuple(rows)


def _marched_history(
    m: Masses, method: Method, loading: Loading, solved: Solved, sides: Sides, F: float
) -> tuple[Iteration, ...]:
    tried: list[Array] = []
    if isinstance(loading, Earthquake) and not np.isnan(solved.start[0]):
        equations = rigorous.march(m, method, loading)
        for guided in (True, False):
            tried = []
            z = first_z(solved.guess, False)
            root = rigorous.roots(equations, z, solved.start, guided, rigorous.BALANCED, tried)
            if abs(root.z[0] * F - 1) < 1e-4:
                break
    both = method.name in RIGOROUS
    rows = [
        Iteration(1 / z, None, lam if both else None, force, moment if both else None)
        for z, lam, force, moment, least in (each[:, 0].tolist() for each in tried[:-1])
        if least > 0
    ]
    return (*rows, Iteration(F, None, sides.lam, sides.force_residual, sides.moment_residual))


def _sides(m: Masses, method: Method, earthquake: Earthquake, F: float, solved: Solved, M: Array) -> Sides:
    equations, both, x, y = rigorous.march(m, method, earthquake), method.name in RIGOROUS, m.x[0], m.y[0]
    t = equations.tan_theta(solved.psi)
    state = equations.state(np.array([1 / (F or 1)]), t)
    E = np.append(0, state.E[0].cumsum() if t.shape[1] == 1 else state.E[0])
    X = E * t[0]
    # E times its height over the base, from the moments on each slice about the middle of its base.
    turning = np.append(0, (M + (X[1:] + X[:-1]) * np.diff(x) / 2 - (E[1:] + E[:-1]) * np.diff(y) / 2).cumsum())
    known = both & (np.abs(E) > _SMALL * m.W.sum())
    return Sides(
        lam=float(equations.lam(solved.psi)[0]) if both else None,
        f=equations.f[0] + 0 * x if both else np.ones_like(x),
        theta=np.arctan(t[0]) + 0 * x,
        E=E,
        X=X,
        thrust=np.where(known, y + turning / E + m.strata.frame.y, np.nan),
        force_residual=float(state.force[0]),
        moment_residual=float(state.moment[0]) if both else None,
    )


def _side_faults(m: Masses, slices: Slices, sides: Sides, small: float) -> dict[Flag, Mask]:
    strata, x, base = m.strata, m.x[0][:, None], m.y[0]
    inner = np.minimum(slices.top[:-1, 1], slices.top[1:, 0]) - slices.base[1:-1]
    height = np.concatenate([[0], np.maximum(inner, 0), [0]])
    y = base[:, None] + height[:, None] * (np.arange(20) + 0.5) / 20
    cell = strata.cell_at(x + 0 * y, y)
    u = strata.section.water_unit_weight * np.maximum(strata.water_at(x) - y, 0) * strata.drained[cell]
    effective = np.maximum(sides.E - u.mean(axis=1) * height, 0)
    strength = strata.cohesion(cell, y).mean(axis=1) * height + effective * strata.tan_phi[cell].mean(axis=1)
    over = sides.thrust - slices.base
    return {
        "side-tension": -small > sides.E,
        "thrust-outside": (small < sides.E) & ((over < -1e-3 * slices.depth) | (over > height + 1e-3 * slices.depth)),
        "side-shear": (np.abs(sides.X) > strength + small) & ~strata.rigid[cell].any(axis=1),
    }
