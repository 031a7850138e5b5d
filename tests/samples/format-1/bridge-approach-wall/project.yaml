# A wall beside a bridge approach, on dense gravel over dry silty sand. The site and its ground motion are invented.
format: 1
project:
  title: Bridge approach wall
  number: 2026-041
  revisions:
    - {revision: A, date: 2026-12-21, description: For comment}
calculations:
  - id: wall
    kind: cantilever-wall
    geometry: {height: 5.5 m, toe: 1.3 m, heel: 3.6 m, stem_top: 0.3 m, stem_bottom: 0.5 m, base_thickness: 0.55 m}
    backfill:
      surcharge: 12 kPa
      layers:
        - {name: Granular fill, unit_weight: 19 kN/m3, friction_angle: 34 deg}
    foundation: {base_friction: 0.58, unit_weight: 20 kN/m3, friction_angle: 38 deg, depth: 1.5 m}
    seismic: {code: TBDY2018, SDS: 0.9, r: 2}
    yield_coefficient: true
    overall_stability:
      layers:                  # by the depth of their tops below the base
        - {name: Silty sand, depth: 2 m, unit_weight: 18 kN/m3, friction_angle: 27 deg}
      floor_depth: 5 m         # rock

  - id: movement
    kind: seismic-displacement
    yield_coefficient: {from: wall.ky}
    pga: 0.36                  # 0.4 SDS
    pgv: 0.45 m/s
    wall: {Vs: 220 m/s, frequency: 3 Hz}   # for the amplification in the fill
    allowable: 120 mm
