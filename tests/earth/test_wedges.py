"""Closed forms and searches against a wedge whose forces are balanced here, plane by plane."""

import random
from math import atan2, cos, degrees, radians, sin, tan

import numpy as np
import pytest

from tests.support.pressures import worked


def by_wedges(H, gamma, phi, delta, alpha, level, *, kh=0, fv=1, q=0, loads=lambda _x: 0, sense=1, marks=()):
    """The greatest thrust (sense 1) or the least resistance (sense -1). `level` gives the ground's height."""
    phi, delta, alpha = sense * radians(phi), sense * radians(delta), radians(alpha)
    x = np.unique([*(H * np.tan(np.linspace(0, 1.565, 40_001))), *marks])
    y, heel = level(x), H * tan(alpha)
    fans = np.concatenate([[0], np.cumsum(x[1:] * y[:-1] - x[:-1] * y[1:])])
    weight = gamma * (fans + heel * y + H * x) / 2 + q * x + loads(x)
    rho = np.arctan2(y + H, x - heel)
    # P·(cos, sin)(α + δ) + R·(−sin, cos)(ρ − φ) = (kh·W, fv·W), by Cramer's rule.
    determinant = cos(alpha + delta) * np.cos(rho - phi) + sin(alpha + delta) * np.sin(rho - phi)
    thrust = weight * (sense * kh * np.cos(rho - phi) + fv * np.sin(rho - phi)) / determinant
    is_possible = (determinant > 1e-6) & (rho <= np.minimum.accumulate(rho)) & (x > 0)
    return sense * np.max(sense * thrust[is_possible])


def random_wall(seed):
    draw = random.Random(seed).uniform
    phi = draw(26, 40)
    wall = {"H": draw(2, 12), "gamma": draw(16, 22), "phi": phi, "delta": draw(2, phi / 2), "alpha": draw(-12, 15)}
    return wall, draw(-8, 8), draw(0, 40), draw(0.02, 0.2)


@pytest.mark.parametrize("side", ["active", "passive"])
@pytest.mark.parametrize("seed", range(12))
def test_closed_forms_equal_the_trial_wedge(seed, side):
    wall, beta, q, kh = random_wall(seed)
    sense, pick = (1, max) if side == "active" else (-1, min)

    def expected(**shaking):
        return by_wedges(**wall, level=lambda x: x * tan(radians(beta)), q=q, sense=sense, **shaking)

    def found(name, **inputs):
        return worked({"method": name, "side": side, **inputs}, **wall, beta=beta, q=q)["P_total"]

    assert [found("coulomb"), found("culmann")] == pytest.approx([expected()] * 2, rel=1e-6)
    shaken = pick(expected(kh=kh, fv=1 + sign * kh / 2) for sign in (1, -1))
    assert found("mononobe-okabe", kh=kh, kv=kh / 2) == pytest.approx(shaken, rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_codes_equal_the_trial_wedge(seed):
    wall, beta, _q, kh = random_wall(seed)

    def expected(kv, **changes):
        ground = {"level": lambda x: x * tan(radians(beta)), "kh": kh}
        return max(by_wedges(**wall | changes, **ground, fv=1 + sign * kv) for sign in (1, -1))

    design = {name: degrees(atan2(tan(radians(wall[name])), 1.25)) for name in ("phi", "delta")}
    for method, thrust in [
        ({"method": "TBDY2018", "SDS": kh * 1.5 / 0.4, "r": 1.5}, expected(kh / 2)),
        ({"method": "DBYBHY2007", "A0": kh / 0.4}, expected(2 / 3 * kh)),
        ({"method": "EN1998-5", "ag": kh * 2 / 1.2, "S": 1.2, "r": 2}, expected(kh / 2, **design)),
        ({"method": "IS1893", "alpha0": kh / 1.2, "soil_factor": 1.2}, expected(kh / 2)),
        ({"method": "japan", "Cz": 1, "CG": 1, "CI": 1, "k0": kh}, expected(0)),
    ]:
        assert worked(method, **wall, beta=beta)["P_total"] == pytest.approx(thrust, rel=1e-6), method


@pytest.mark.parametrize("side", ["active", "passive"])
@pytest.mark.parametrize("seed", range(12))
def test_culmann_on_broken_ground_with_loads(seed, side):
    wall, _beta, q, _kh = random_wall(seed)
    draw, H = random.Random(seed + 100).uniform, wall["H"]
    xs = np.cumsum([0, *(H * draw(0.1, 0.5) for _ in range(4))])
    ys = np.cumsum([0, *(step * draw(-0.3, 0.45) for step in np.diff(xs))])
    at, force, start, width, pressure = H * draw(0.1, 1), draw(10, 200), H * draw(0, 1), draw(0.5, 3), draw(10, 80)
    loads = [
        {"type": "line", "force": force, "distance": at},
        {"type": "strip", "pressure": pressure, "distance": start, "width": width},
    ]
    expected = by_wedges(
        **wall,
        level=lambda x: np.interp(x, xs, ys),
        q=q,
        loads=lambda x: force * (x >= at) + pressure * np.clip(x - start, 0, width),
        sense=1 if side == "active" else -1,
        marks=[*xs, at, at - 1e-9, start, start + width],
    )
    profile = list(zip(xs[1:].tolist(), ys[1:].tolist(), strict=True))
    found = worked({"method": "culmann", "side": side}, **wall, q=q, profile=profile, loads=loads)
    assert found["P_total"] == pytest.approx(expected, rel=1e-6)


def test_culmanns_thrust_acts_where_coulombs_does():
    wall = {"q": 20, "beta": 12, "alpha": 8, "delta": 15}
    assert worked("culmann", **wall)["M_total"] == pytest.approx(worked("coulomb", **wall)["M_total"], rel=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_prakash_saran_balances_the_cohesive_wedge(seed):
    """Cohesion acts along the plane and along the wall, below the crack. The cracked soil rides on the wedge."""
    wall, _beta, q, kh = random_wall(seed)
    c, crack = random.Random(seed).uniform(1, 5), wall["H"] / 8
    phi, delta, alpha = (radians(wall[name]) for name in ("phi", "delta", "alpha"))
    below, rho = wall["H"] - crack, np.radians(np.linspace(10, 89, 40_001))
    width = below * (1 / np.tan(rho) + tan(alpha))
    soil = width * below / 2 + width * crack + crack**2 * tan(alpha) / 2
    weight = wall["gamma"] * soil + q * (width + crack * tan(alpha))
    across = kh * weight - c * below / np.tan(rho) + c * below * tan(alpha)
    down = weight - 2 * c * below
    thrust = (across * np.cos(rho - phi) + down * np.sin(rho - phi)) / np.cos(rho - phi - alpha - delta)
    found = worked({"method": "prakash-saran", "kh": kh, "crack_depth": crack}, **wall, q=q, c=c)
    assert found["P_total"] == pytest.approx(thrust.max(), rel=1e-6)


def test_steedman_zeng_is_the_peak_over_time_and_planes():
    H, gamma, kh, Vs, period, phi, delta = 10, 18, 0.2, 100, 0.3, radians(33), radians(16)
    z, t = np.linspace(0, H, 2001)[:, None], np.linspace(0, period, 2001)
    inertia = np.trapezoid(gamma * (H - z) * kh * np.sin(2 * np.pi / period * (t - (H - z) / Vs)), z, axis=0).max()
    rho = np.radians(np.linspace(20, 80, 6001))
    thrust = (inertia * np.cos(rho - phi) + gamma * H**2 / 2 * np.sin(rho - phi)) / np.tan(rho)
    found = worked({"method": "steedman-zeng", "kh": kh, "Vs": Vs, "period": period}, H=H, phi=33, delta=16)
    assert found["P_total"] == pytest.approx((thrust / np.cos(delta + phi - rho)).max(), rel=1e-5)
