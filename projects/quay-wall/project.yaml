# An anchored sheet pile quay, with the ground water lagging behind the tide. The site is invented.
format: 1
project:
  title: Ankrajlı palplanş rıhtım
  number: 2026-032
  language: tr
  revisions:
    - {revision: A, date: 21.12.2026, description: Görüş için}
calculations:
  - id: wall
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
      factor: 2
