# A slope of one soil, by a closed form. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own.
format: 1
project:
  title: Slope in closed form
  revision: A
  language: en                 # or tr
calculations:
  - id: slope
    kind: slope-closed-form
    soil: {unit_weight: 19 kN/m3, cohesion: 5 kPa, friction_angle: 32 deg}
    # Give one of the five methods.
    infinite: {slope_angle: 22 deg, depth: 2 m}    # with water_height, the soil needs a saturated_unit_weight
    # wedge: {height: 4 m, slope_angle: 45 deg}
    # three_block: {length: 20 m, active_height: 10 m, passive_height: 3 m, weak_layer: {friction_angle: 15 deg}}
    # friction_circle: {height: 6 m, slope_angle: 25 deg, floor_depth: 4 m}
    # undrained_circle: {height: 6 m, slope_angle: 25 deg, circle: {x: 6 m, y: 11 m, radius: 14 m}}
    seismic: {kh: 0.15}        # for infinite and wedge
    required: {static: 1.5, seismic: 1.1}
