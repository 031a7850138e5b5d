"""The slices of one mass, back in the section's own coordinates."""

from __future__ import annotations

import numpy as np

from calcdoc.methods.slopes import equilibrium, loads
from calcdoc.methods.slopes.results import Force, Slices
from calcdoc.methods.slopes.section import Array
from calcdoc.methods.slopes.slicing import Masses


def described(m: Masses) -> Slices:
    strata, frame = m.strata, m.strata.frame

    def row(values: Array) -> Array:
        return np.asarray(values[0] + 0 * m.b[0])

    cell, b = m.cell[0], m.b[0]
    middle, half = strata.ground_at(m.x_m[0]), strata.slope[cell // strata.bands, 0] * b / 2
    top = np.column_stack([middle - half, middle + half])
    chord, sag = equilibrium.chord_and_sag(m)
    _foot, crack_depth, crack_water = loads.crack_water(strata, m.surfaces)
    return Slices(
        direction=frame.direction,
        x=frame.outward(m.x[0]),
        base=m.y[0] + frame.y,
        top=top + frame.y,
        b=b,
        alpha=np.arctan2(m.sin[0], m.cos[0]),
        length=m.length[0],
        areas=_areas(m),
        W=m.W[0],
        y_g=np.clip(m.y_m + np.where(m.W > 0, m.W_h / m.W, 0), m.y.min(), top.max())[0] + frame.y,
        soil=strata.soil.ravel()[cell],
        c=m.c[0],
        phi=np.arctan(m.tan_phi[0]),
        u=row(m.u),
        forces=_forces(m),
        Q_v=row(m.Q_v),
        Q_h=row(m.Q_h),
        M_Q=row(m.M_Q),
        Q_e=row(m.Q_e),
        M_e=row(m.M_e),
        M_ev=row(m.M_ev),
        arm=row(equilibrium.arms(m)),
        chord=float(chord[0]),
        sag=float(sag[0]),
        depth=float(max((top[:, 0] - m.y[0, :-1]).max(), (top[:, 1] - m.y[0, 1:]).max())),
        crack_depth=float(crack_depth[0, 0]),
        crack_water=float(crack_water[0, 0]),
        pile_depths=tuple(float(loads.pile_depth(strata, m.surfaces, each)[0, 0]) for each in strata.section.piles),
    )


def _areas(m: Masses) -> Array:
    strata = m.strata
    areas = np.zeros((m.b.shape[1], len(strata.section.soils), 2))
    for index, cell in enumerate(m.cell[0]):
        strip, last = divmod(int(cell), strata.bands)
        tops = strata.top[strip, : last + 1] + strata.slope[strip, : last + 1] * (m.x_m[0, index] - strata.sides[strip])
        for band, thickness in enumerate(-np.diff(tops, append=m.y_m[0, index])):
            areas[index, strata.soil[strip, band], strata.wet[strip, band]] += thickness * m.b[0, index]
    return areas


def _forces(m: Masses) -> tuple[Force, ...]:
    frame, found = m.strata.frame, []
    for push in m.pushes:
        vertical, horizontal, x, y = (each[0] for each in np.broadcast_arrays(*push[2:6]))
        parts = np.column_stack([vertical + 0.0, horizontal + 0.0, frame.outward(x), y + frame.y])
        for index in np.flatnonzero((vertical != 0) | (horizontal != 0)):
            found.append(Force(push.kind, push.source, int(index), *parts[index].tolist()))
    return tuple(found)
