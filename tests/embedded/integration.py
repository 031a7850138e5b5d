"""An embedded wall by thin slices, from total stresses and pore pressures. It shares no code with calcdoc."""

import numpy as np
from scipy.optimize import brentq

SLICES = 3000


class Sliced:
    def __init__(self, wall):
        self.wall, self.design, layers = wall, wall["design"], wall["layers"]
        self.dig = wall["retained_height"] + wall["overdig"]
        self.tops = np.cumsum([0, *(layer["thickness"] for layer in layers[:-1])])
        phi = np.radians([layer["friction_angle"] for layer in layers])
        self.factor = self.design["factor"]
        if self.design["method"] == "factored-parameter":
            phi = phi / self.factor if self.design["factor_on"] == "angle" else np.arctan(np.tan(phi) / self.factor)
            self.factor = 1
        self.active = (1 - np.sin(phi)) / (1 + np.sin(phi))
        self.dry = np.array([layer["unit_weight"] for layer in layers])
        self.wet = np.array([layer.get("saturated_unit_weight", 0) for layer in layers])
        self.water = wall.get("water", {"depth": 1e6, "seepage": "none"})
        self.behind = self.water["depth"]
        self.front = self.water.get("front_depth", max(self.behind, self.dig))
        self.anchor = wall.get("anchor", {}).get("depth")

    def slices(self, end, toe, factor, start=0.0):
        """Each slice's middle, thickness and net pressure; and that pressure with the passive side behind."""
        kinks = [z for z in (*self.tops, self.dig, self.behind, self.front, self.anchor or 0, start) if z < end]
        edges = np.unique(np.round([*np.linspace(0, end, SLICES), *kinks], 11))
        z, dz = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        layer = np.searchsorted(self.tops, z) - 1

        def total(weight):
            return np.cumsum(weight * dz) - weight * dz / 2

        behind = self.wall["surcharge"] + total(np.where(z > self.behind, self.wet[layer], self.dry[layer]))
        soil = np.where(z > self.front, self.wet[layer], self.dry[layer])
        front = total(np.where(z > self.dig, soil, np.where(z > self.front, 10.0, 0.0)))
        # The depth of the head, on each side.
        head_behind, head_front, outlet = self.behind, self.front, max(self.front, self.dig)
        if self.water["seepage"] == "linear" and self.front > self.behind:
            lost = min(1, (self.front - self.behind) / max(1e-9, (toe - self.behind) + (toe - outlet)))
            head_behind = self.behind + lost * np.maximum(0, z - self.behind)
            head_front = self.front - lost * np.maximum(0, z - outlet)
        u_behind = np.where(z > self.behind, 10 * (z - head_behind), 0)
        u_front = np.where(z > self.front, 10 * (z - head_front), 0)
        K_a, K_p = self.active[layer], 1 / self.active[layer] / factor
        piles = self.wall.get("piles", {"spacing": 1, "active_width": 1, "passive_width": 1})
        on_active, on_passive = (piles[key] / piles["spacing"] for key in ("active_width", "passive_width"))
        driving = K_a * (behind - u_behind) + u_behind - u_front
        below = on_active * driving - on_passive * K_p * (front - u_front)
        net = np.where(z > self.dig, below, driving + self.wall.get("lateral_pressure", 0))
        turned = on_passive * K_p * (behind - u_behind) + on_active * (u_behind - u_front - K_a * (front - u_front))
        return z, dz, net, turned

    def loads(self, end, toe, factor):
        """The slices' forces, with any reversal near the toe sized so that they add up to nothing."""
        z, dz, net, turned = self.slices(end, toe, factor)
        if self.design.get("toe") == "full" and (force := net @ dz) < 0:
            gap = turned - net
            rise = gap[-1] + (gap[-1] - gap[-2]) / (z[-1] - z[-2]) * dz[-1] / 2
            height = -2 * force / rise
            net = net + rise * np.maximum(0, z - end + height) / height
        return z, dz, net * dz

    def depth(self, factor, toe=None):
        def moment(d):
            end = self.dig + d
            z, _dz, forces = self.loads(end, toe or self.dig + self.design["depth_factor"] * d, factor)
            return forces @ (end - z if self.anchor is None else z - self.anchor)

        d = 0.25
        while moment(d) > 0:
            d += 0.25
        return brentq(moment, max(d - 0.25, 0.01), d, xtol=1e-9)

    def results(self):
        d = self.depth(self.factor)
        toe = self.dig + self.design["depth_factor"] * d
        found = {"d": d, "L_req": toe}
        if self.anchor is None and self.design.get("toe") != "full":
            z, dz, net, turned = self.slices(toe, toe, self.factor, start=self.dig + d)
            is_above = z < self.dig + d
            found |= {"R": -net[is_above] @ dz[is_above], "toe.R_max": turned[~is_above] @ dz[~is_above]}
        factor = 1 if self.design.get("passive_for_forces") == "unfactored" else self.factor
        z, dz, forces = self.loads(self.dig + self.depth(factor, toe), toe, factor)
        after = np.cumsum(forces)
        if self.anchor is not None:
            found["T"] = after[-1]
            after = after - after[-1] * (z > self.anchor)
        before = after - forces
        moments = np.abs(np.cumsum((before + after) / 2 * dz))
        return found | {"V_max": np.abs([before, after]).max(), "M_max": moments.max(), "z_M": z[moments.argmax()]}
