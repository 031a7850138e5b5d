# Two layers, a water table and local loads, under static methods and three seismic rules.
format: 1
project:
  title: Thrust on a quay wall
  date: 2026-12-21
calculations:
  - id: thrust
    kind: earth-pressure
    height: 7 m
    wall_friction: 12 deg
    backfill:
      surcharge: 10 kPa
      layers:
        - {thickness: 3 m, unit_weight: 18 kN/m3, friction_angle: 26 deg, cohesion: 8 kPa}
        - {unit_weight: 18.5 kN/m3, saturated_unit_weight: 20.5 kN/m3, friction_angle: 34 deg}
    water: {level: 2.5 m, permeability: pervious}
    loads:
      - {type: line, force: 40 kN/m, distance: 3.5 m}
      - {type: strip, pressure: 35 kPa, distance: 0.5 m, width: 1.5 m}
      - {type: point, force: 120 kN, distance: 5.5 m}
    methods:
      - {method: rankine}
      - {method: EN1997-C2}
      - {method: at-rest}
      - id: tbdy
        method: TBDY2018
        Ss: 0.4
        r: 1
        profile:
          - {thickness: 8 m, Vs: 220 m/s}
          - {thickness: 25 m, Vs: 410 m/s}
      - {id: basement, method: TBDY2018-basement, SDS: 0.592, soil: cohesionless}
      - {method: seed-whitman, kh: 0.3}   # for dry fill only, so it gets a dash and the reason
