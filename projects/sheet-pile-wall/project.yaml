# A cantilever sheet pile wall round a pumped excavation. The site is invented.
format: 1
project:
  title: Sheet piling for a pump house
  number: 2026-031
  revisions:
    - {revision: A, date: 2026-12-21, description: For comment}
calculations:
  - id: wall
    kind: embedded-wall
    retained_height: 3.2 m
    overdig: 0.3 m
    surcharge: 10 kPa
    layers:
      - {name: Sand fill, thickness: 2 m, unit_weight: 18 kN/m3, friction_angle: 30 deg, wall_friction: 15 deg}
      - name: Dense sand
        unit_weight: 19 kN/m3
        saturated_unit_weight: 21 kN/m3
        friction_angle: 37 deg
        wall_friction: 20 deg
    water: {depth: 2.6 m}
    coefficients: EN1997-C2
    design: {method: factored-parameter, factor: 1.25, factor_on: tangent}
