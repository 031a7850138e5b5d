"""Every built-in formula, by the name that sheets call it. A name never changes once it is released."""

from collections.abc import Mapping
from types import MappingProxyType

from calcdoc.engine.formula import Formula
from calcdoc.methods import base_pressure, bearing, earth_pressure
from calcdoc.methods.tbdy2018 import foundations, site, walls

FORMULAS: Mapping[str, Formula] = MappingProxyType(
    {
        "rankine_active_level": earth_pressure.RANKINE_ACTIVE_LEVEL,
        "rankine_passive_level": earth_pressure.RANKINE_PASSIVE_LEVEL,
        "rankine_active": earth_pressure.RANKINE_ACTIVE,
        "rankine_passive": earth_pressure.RANKINE_PASSIVE,
        "coulomb_active": earth_pressure.COULOMB_ACTIVE,
        "coulomb_passive": earth_pressure.COULOMB_PASSIVE,
        "bell_active_pressure": earth_pressure.COHESIVE_ACTIVE_PRESSURE,
        "bell_passive_force": earth_pressure.PASSIVE_FORCE,
        "hydrostatic_force": earth_pressure.HYDROSTATIC_FORCE,
        "base_eccentricity": base_pressure.ECCENTRICITY,
        "base_contact_length": base_pressure.CONTACT_LENGTH,
        "base_pressure_max": base_pressure.GREATEST_PRESSURE,
        "base_pressure_min": base_pressure.LEAST_PRESSURE,
        "base_effective_width": base_pressure.EFFECTIVE_WIDTH,
        "bearing_nq": bearing.N_Q,
        "bearing_nc": bearing.N_C,
        "bearing_ngamma": bearing.N_GAMMA,
        "bearing_ngamma_vesic": bearing.N_GAMMA_VESIC,
        "bearing_ngamma_hansen1961": bearing.N_GAMMA_HANSEN,
        "bearing_inclination": bearing.INCLINATION,
        "bearing_iq": bearing.I_Q,
        "bearing_igamma": bearing.I_GAMMA,
        "bearing_ic": bearing.I_C,
        "bearing_drained": bearing.DRAINED,
        "bearing_cohesionless": bearing.DRAINED_COHESIONLESS,
        "bearing_undrained": bearing.UNDRAINED,
        "tbdy2018_sds": site.S_DS,
        "tbdy2018_sd1": site.S_D1,
        "tbdy2018_kh": walls.K_H,
        "tbdy2018_kv": walls.K_V,
        "tbdy2018_theta": walls.THETA,
        "tbdy2018_theta_submerged": walls.THETA_SUBMERGED,
        "tbdy2018_active_term": walls.ACTIVE_TERM,
        "tbdy2018_active": walls.ACTIVE,
        "tbdy2018_active_static": walls.ACTIVE_STATIC,
        "tbdy2018_passive_level": walls.PASSIVE_LEVEL,
        "tbdy2018_thrust": walls.THRUST,
        "tbdy2018_hydrodynamic_force": walls.HYDRODYNAMIC_FORCE,
        "tbdy2018_base_friction": foundations.BASE_FRICTION,
        "tbdy2018_base_undrained": foundations.BASE_UNDRAINED,
        "tbdy2018_passive_resistance": foundations.PASSIVE,
        "tbdy2018_bearing_resistance": foundations.BEARING_RESISTANCE,
    }
)
