# Culmann's trial wedges under a berm with a line load; then a cohesive fill in an earthquake.
format: 1
project:
  title: Trial wedges
  date: 2026-12-21
calculations:
  - id: berm
    title: A berm with a line load
    kind: earth-pressure
    height: 6 m
    back_face: 8 deg
    wall_friction: 20 deg
    backfill:
      profile:              # from the top of the back face
        - {x: 1 m, y: 0 m}
        - {x: 4 m, y: 1.5 m}
      layers:
        - {unit_weight: 19 kN/m3, friction_angle: 32 deg}
    loads:
      - {type: line, force: 45 kN/m, distance: 4.5 m}
    methods:
      - {method: culmann}
  - id: clay
    title: Cohesive fill in an earthquake
    kind: earth-pressure
    height: 6 m
    wall_friction: 10 deg
    backfill:
      surcharge: 10 kPa
      layers:
        - {unit_weight: 18 kN/m3, friction_angle: 25 deg, cohesion: 8 kPa}
    methods:
      - {method: prakash-saran, kh: 0.15}
