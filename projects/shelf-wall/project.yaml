# An invented site with little room for a heel: a relief shelf, a shear key, a lorry lane and a fence wall.
format: 1
project:
  title: Shelf wall at the goods yard
  number: 2026-044
  language: en
  revisions:
    - {revision: A, date: 2026-12-21, description: First issue}
calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 6.0 m
      toe: 2.0 m
      heel: 1.9 m
      stem_top: 0.35 m
      stem_bottom: 0.65 m
      base_thickness: 0.7 m
    key:
      depth: 0.8 m
      width: 0.6 m
      position: 3.6 m
    shelf:
      level: 3.6 m
      length: 2.8 m
      thickness: 0.45 m
    concrete:
      unit_weight: 25 kN/m3
    backfill:
      surcharge: 5 kPa
      layers:
        - name: Granular fill
          unit_weight: 19 kN/m3
          friction_angle: 34 deg
    loads:
      - {type: line, force: 10 kN/m, distance: 1.0 m}
      - {type: strip, pressure: 15 kPa, distance: 3.5 m, width: 3.0 m}
    front:
      unit_weight: 19 kN/m3
      friction_angle: 33 deg
      passive: true
    foundation:
      base_friction: 0.55
      unit_weight: 19 kN/m3
      friction_angle: 36 deg
      depth: 1.5 m
    seismic:
      code: TBDY2018
      SDS: 0.35
      r: 1.5
