# An invented site that uses most of the model: two layers, a tension crack, sloping fill, water on both sides,
# passive resistance, Coulomb's theory and an earthquake.
format: 1
project:
  title: River wall at the mill race
  number: 2026-031
  language: en
  revisions:
    - {revision: A, date: 2026-12-14, description: First issue}
    - {revision: B, date: 2026-12-21, description: Water level raised}
calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 5.5 m
      toe: 1.4 m
      heel: 4.4 m
      stem_top: 0.35 m
      stem_bottom: 0.6 m
      base_thickness: 0.7 m
      battered_face: back
    concrete:
      unit_weight: 25 kN/m3
    backfill:
      slope: 6 deg
      surcharge: 5 kPa
      layers:
        - name: Sandy clay
          thickness: 1.8 m
          unit_weight: 18.5 kN/m3
          friction_angle: 27 deg
          cohesion: 6 kPa
        - name: Gravel
          unit_weight: 19 kN/m3
          saturated_unit_weight: 21 kN/m3
          friction_angle: 36 deg
          wall_friction: 20 deg
    water:
      level: 2.0 m
      front_level: 1.6 m
      permeability: pervious
    front:
      unit_weight: 20 kN/m3
      friction_angle: 32 deg
      ignored_depth: 0.3 m
      passive: true
      weight_on_toe: true
    foundation:
      base_friction: 0.55
      unit_weight: 20 kN/m3
      friction_angle: 32 deg
      cohesion: 5 kPa
      undrained_strength: 120 kPa
      depth: 1.3 m
    seismic:
      code: TBDY2018
      SDS: 0.35
      r: 1
    options:
      earth_pressure: coulomb
