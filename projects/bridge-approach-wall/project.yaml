# A wall beside a bridge approach, on dense gravel over clay. The site is invented.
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
        - {name: Firm clay, depth: 3 m, unit_weight: 19 kN/m3, undrained_strength: 60 kPa}
      floor_depth: 5 m
