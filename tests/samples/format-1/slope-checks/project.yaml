# Checks along an invented road, each by a closed form, and the measures that hold its weaker slopes.
format: 1
project:
  title: Slopes of the valley road
  revision: A
  date: 2026-12-21
calculations:
  - id: roots
    kind: slope-stabilisation
    title: Roots in the mantle
    soil: {cohesion: 2 kPa, friction_angle: 32 deg}
    roots: {tensile_strength: 15 MPa, area_ratio: 0.04 %}

  - id: mantle
    kind: slope-closed-form
    title: Soil mantle with seepage, held by roots
    soil:
      unit_weight: 18 kN/m3
      saturated_unit_weight: 20 kN/m3
      cohesion: {from: roots.c_eq}
      friction_angle: 32 deg
    infinite: {slope_angle: 26 deg, depth: 1.5 m, water_height: 0.9 m}
    seismic: {kh: 0.15, kv: 0.075}

  - id: cutting
    kind: slope-closed-form
    title: Steep cutting, on its critical plane
    soil: {unit_weight: 20 kN/m3, cohesion: 25 kPa, friction_angle: 30 deg}
    wedge: {height: 8 m, slope_angle: 65 deg, crest_angle: 8 deg}
    seismic: {kh: 0.15}

  - id: seam
    kind: slope-closed-form
    title: Fill on a clay seam
    soil: {unit_weight: 19 kN/m3, saturated_unit_weight: 21 kN/m3, cohesion: 4 kPa, friction_angle: 32 deg}
    three_block:
      length: 18 m
      active_height: 11 m
      passive_height: 3 m
      active_water: 4 m
      passive_water: 2 m
      weak_layer: {friction_angle: 14 deg}

  - id: lime
    kind: slope-stabilisation
    title: Lime columns in the canal bank
    soil: {undrained_strength: 18 kPa}
    lime_columns: {diameter: 0.6 m, spacing: 1.4 m, strength: 120 kPa}

  - id: canal
    kind: slope-closed-form
    title: Canal bank with lime columns, undrained
    soil: {unit_weight: 17 kN/m3, undrained_strength: {from: lime.c_eq}}
    undrained_circle: {height: 6 m, slope_angle: 30 deg, floor_depth: 3 m}

  - id: embankment
    kind: slope-closed-form
    title: Embankment, by the friction circle
    soil: {unit_weight: 19 kN/m3, cohesion: 15 kPa, friction_angle: 26 deg}
    friction_circle: {height: 9 m, slope_angle: 30 deg, floor_depth: 4 m, ru: 0.15}

  - id: stone
    kind: slope-stabilisation
    title: Stone columns under the approach
    soil: {unit_weight: 17 kN/m3, undrained_strength: 22 kPa}
    stone_columns:
      diameter: 0.9 m
      spacing: 2 m
      pattern: triangular
      friction_angle: 40 deg
      unit_weight: 21 kN/m3
      stress_ratio: 2.5
      slip_inclination: 20 deg
    at: {depth: 4 m, surcharge: 80 kPa, pore_pressure: 30 kPa}

  - id: slide
    kind: slope-stabilisation
    title: Thrust of the old slide
    landslide:
      factor: 1.3
      resistance: 300 kN/m
      blocks:
        - {weight: 380 kN/m, inclination: 42 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg}
        - {weight: 1020 kN/m, inclination: 17 deg, length: 12 m, cohesion: 6 kPa, friction_angle: 14 deg,
           water_height: 1.5 m, water_slope: 12 deg}
        - {weight: 660 kN/m, inclination: 6 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg,
           water_height: 1.2 m, water_slope: 8 deg}

  - id: strips
    kind: slope-stabilisation
    title: Strips of the widened shoulder
    strips:
      height: 6 m
      unit_weight: 19 kN/m3
      friction_angle: 35 deg
      interface_friction: 30 deg
      width: 60 mm
      horizontal_spacing: 0.75 m
      vertical_spacing: 0.5 m
      length: 6.5 m
