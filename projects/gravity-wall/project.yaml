# An invented site: mass concrete with both faces battered, under sloping fill, with Coulomb's thrust on its back.
format: 1
project:
  title: Mass concrete wall at the orchard road
  number: 2026-042
  language: en
  revisions:
    - {revision: A, date: 2026-12-21, description: First issue}
calculations:
  - id: wall
    kind: gravity-wall
    geometry:
      height: 4.0 m
      top_width: 0.6 m
      bottom_width: 2.8 m
      front_batter: 1.4 m
      lifts: 3
    material:
      type: concrete
      unit_weight: 23 kN/m3
      allowable_compression: 4 MPa
    backfill:
      slope: 8 deg
      layers:
        - name: Granular fill
          unit_weight: 19 kN/m3
          friction_angle: 34 deg
    foundation:
      base_friction: 0.6
      unit_weight: 20 kN/m3
      friction_angle: 36 deg
      depth: 1.0 m
    seismic:
      code: TBDY2018
      SDS: 0.5
      r: 1.5
    options:
      earth_pressure: coulomb
