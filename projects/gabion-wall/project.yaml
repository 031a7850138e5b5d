# An invented site: four courses of gabions on clay, with a footpath above. The mesh's strengths are examples.
format: 1
project:
  title: Gabion wall at the footpath
  number: 2026-043
  language: en
  revisions:
    - {revision: A, date: 2026-12-21, description: First issue}
calculations:
  - id: wall
    kind: gravity-wall
    geometry:
      courses:
        - {height: 1 m, width: 3.0 m}
        - {height: 1 m, width: 2.0 m, setback: 0.5 m}
        - {height: 1 m, width: 1.5 m, setback: 0.25 m}
        - {height: 1 m, width: 1.0 m, setback: 0.25 m}
    material:
      type: gabion
      stone_unit_weight: 26 kN/m3
      porosity: 0.35
      allowable_compression: 450 kPa
      joint_friction: 0.65
    backfill:
      layers:
        - name: Granular fill
          unit_weight: 18 kN/m3
          friction_angle: 35 deg
    loads:
      - {type: strip, pressure: 5 kPa, distance: 1.5 m, width: 2.0 m}
    foundation:
      base_friction: 0.55
      unit_weight: 19 kN/m3
      friction_angle: 29 deg
      cohesion: 8 kPa
      undrained_strength: 70 kPa
      depth: 0.6 m
