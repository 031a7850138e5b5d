# An invented site. With a concrete class and a steel, the note goes on from stability to the reinforcement.
format: 1
project:
  title: Retaining wall of the depot access road
  number: 2026-044
  revision: A
  date: 2026-12-21
  language: en
calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 6.5 m
      toe: 1.2 m
      heel: 3.2 m
      stem_top: 0.30 m
      stem_bottom: 0.55 m
      base_thickness: 0.55 m
    concrete:
      unit_weight: 25 kN/m3
      class: C30
      cover: 50 mm
    steel: B420C
    reinforcement:
      diameters: [10, 12, 14, 16, 20, 22]
      base_distribution: {diameter: 12 mm, spacing: 200 mm}   # given bars are checked; the rest are chosen
    backfill:
      surcharge: 10 kPa
      layers:
        - name: Silty sand
          thickness: 2.0 m
          unit_weight: 18 kN/m3
          friction_angle: 30 deg
        - name: Gravel
          unit_weight: 19 kN/m3
          friction_angle: 35 deg
    foundation:
      base_friction: 0.6
      unit_weight: 19 kN/m3
      friction_angle: 35 deg
      cohesion: 10 kPa
      depth: 1.2 m
    seismic:
      code: TBDY2018
      SDS: 0.45
      r: 1.5
