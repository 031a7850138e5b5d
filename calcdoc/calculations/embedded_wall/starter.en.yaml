# An embedded wall in granular soil. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own. Depths are from the top of the wall.
format: 1
project:
  title: Embedded wall
  revision: A
  language: en                 # or tr
calculations:
  - id: wall
    kind: embedded-wall
    retained_height: 3.5 m
    overdig: 0.35 m            # unplanned excavation in front
    # embedment: 5 m           # to check a wall; without it, the length is found
    surcharge: 10 kPa
    layers:                    # from the top; every layer but the last has a thickness
      - {unit_weight: 18 kN/m3, friction_angle: 34 deg, wall_friction: 17 deg}
    # water: {depth: 2 m}      # the layer then needs a saturated_unit_weight
    # anchor: {depth: 1 m, spacing: 2.5 m, inclination: 15 deg}
    coefficients: EN1997-C2    # or rankine, coulomb, hamderi or given
    design:
      method: factored-moment  # or factored-parameter, with a factor of 1.25
      factor: 2.0
    # overall_stability: true  # slip surfaces beneath the wall
