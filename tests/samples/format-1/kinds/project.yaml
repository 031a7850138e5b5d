format: 1
project:
  title: Test
  date: '2026-12-21'
calculations:
- id: reinforced-wall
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
    diameters:
    - '10'
    - '12'
    - '14'
    - '16'
    - '20'
    - '22'
    base_distribution:
      diameter: 12 mm
      spacing: 200 mm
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
    base_friction: '0.6'
    unit_weight: 19 kN/m3
    friction_angle: 35 deg
    cohesion: 10 kPa
    depth: 1.2 m
  seismic:
    code: TBDY2018
    SDS: '0.45'
    r: '1.5'
- id: shelf-wall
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
  - type: line
    force: 10 kN/m
    distance: 1.0 m
  - type: strip
    pressure: 15 kPa
    distance: 3.5 m
    width: 3.0 m
  front:
    unit_weight: 19 kN/m3
    friction_angle: 33 deg
    passive: 'true'
  foundation:
    base_friction: '0.55'
    unit_weight: 19 kN/m3
    friction_angle: 36 deg
    depth: 1.5 m
  seismic:
    code: TBDY2018
    SDS: '0.35'
    r: '1.5'
- id: counterfort-wall
  kind: counterfort-wall
  geometry:
    height: 9.0 m
    toe: 1.8 m
    heel: 4.4 m
    stem_top: 0.30 m
    stem_bottom: 0.30 m
    base_thickness: 0.70 m
    rib_spacing: 3.5 m
    rib_thickness: 0.40 m
  sizing:
    toe:
      max: 2.0 m
    rib_spacing: keep
  concrete:
    unit_weight: 25 kN/m3
    class: C30
  steel: B420C
  backfill:
    surcharge: 12 kPa
    layers:
    - name: Crushed rock
      unit_weight: 19 kN/m3
      friction_angle: 35 deg
  foundation:
    base_friction: '0.6'
    unit_weight: 20 kN/m3
    friction_angle: 36 deg
    depth: 1.5 m
  seismic:
    code: TBDY2018
    SDS: '0.45'
    r: '1.5'
- id: gabion-wall
  kind: gravity-wall
  geometry:
    courses:
    - height: 1 m
      width: 3.0 m
    - height: 1 m
      width: 2.0 m
      setback: 0.5 m
    - height: 1 m
      width: 1.5 m
      setback: 0.25 m
    - height: 1 m
      width: 1.0 m
      setback: 0.25 m
  material:
    type: gabion
    stone_unit_weight: 26 kN/m3
    porosity: '0.35'
    allowable_compression: 450 kPa
    joint_friction: '0.65'
  backfill:
    layers:
    - name: Granular fill
      unit_weight: 18 kN/m3
      friction_angle: 35 deg
  loads:
  - type: strip
    pressure: 5 kPa
    distance: 1.5 m
    width: 2.0 m
  foundation:
    base_friction: '0.55'
    unit_weight: 19 kN/m3
    friction_angle: 29 deg
    cohesion: 8 kPa
    undrained_strength: 70 kPa
    depth: 0.6 m
- id: quay-wall
  kind: embedded-wall
  retained_height: 7,5 m
  overdig: 0,5 m
  surcharge: 20 kPa
  layers:
  - name: Kum dolgu
    thickness: 5,5 m
    unit_weight: 18 kN/m³
    saturated_unit_weight: 20 kN/m³
    friction_angle: 32°
    wall_friction: 16°
  - name: Sıkı çakıllı kum
    saturated_unit_weight: 21 kN/m³
    friction_angle: 36°
    wall_friction: 18°
  water:
    depth: 2,5 m
    front_depth: 3,5 m
    unit_weight: 10,1 kN/m³
  anchor:
    depth: 1,5 m
    spacing: 2,4 m
    inclination: 10°
  coefficients: EN1997-C2
  design:
    method: factored-moment
    factor: '2'
- id: layered-thrust
  kind: earth-pressure
  height: 7 m
  wall_friction: 12 deg
  backfill:
    surcharge: 10 kPa
    layers:
    - thickness: 3 m
      unit_weight: 18 kN/m3
      friction_angle: 26 deg
      cohesion: 8 kPa
    - unit_weight: 18.5 kN/m3
      saturated_unit_weight: 20.5 kN/m3
      friction_angle: 34 deg
  water:
    level: 2.5 m
    permeability: pervious
  loads:
  - type: line
    force: 40 kN/m
    distance: 3.5 m
  - type: strip
    pressure: 35 kPa
    distance: 0.5 m
    width: 1.5 m
  - type: point
    force: 120 kN
    distance: 5.5 m
  methods:
  - method: rankine
  - method: EN1997-C2
  - method: at-rest
  - id: tbdy
    method: TBDY2018
    Ss: '0.4'
    r: '1'
    profile:
    - thickness: 8 m
      Vs: 220 m/s
    - thickness: 25 m
      Vs: 410 m/s
  - id: basement
    method: TBDY2018-basement
    SDS: '0.592'
    soil: cohesionless
  - method: seed-whitman
    kh: '0.3'
- id: study
  kind: study
  of: layered-thrust
  vary:
    height:
    - 6
    - 8
  report: rankine.P_total
