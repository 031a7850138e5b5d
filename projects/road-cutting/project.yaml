# A road cutting in three soils at an invented site, with a store yard behind its crest.
format: 1
project:
  title: Road cutting at km 3+400
  number: 2026-041
  revision: A
  date: 2026-12-21
calculations:
  - id: cutting
    kind: slope
    title: Stability of the cutting
    layers:
      - name: Colluvium
        top: [[0, 100], [16, 100], [28, 105], [31, 105], [43, 110], [70, 111]]
        unit_weight: 18.5 kN/m3
        cohesion: 8 kPa
        friction_angle: 30 deg
      - name: Stiff clay
        top: [[0, 100], [16, 100], [28, 105], [31, 105], [70, 107]]
        unit_weight: 19.5 kN/m3
        saturated_unit_weight: 20.2 kN/m3
        cohesion: 14 kPa
        friction_angle: 25 deg
      - name: Weathered marl
        top: [[0, 97.5], [30, 98.5], [70, 101]]
        unit_weight: 21 kN/m3
        cohesion: 25 kPa
        friction_angle: 30 deg
    floor: 93
    water:
      piezometric_line: [[0, 99], [16, 99], [31, 101.5], [50, 103.5], [70, 104.5]]
    tension_crack: {depth: 1.5 m}
    surcharges:
      - {x: [46, 62], pressure: 15 kPa}
    seismic:
      code: TBDY2018
      Ss: 0.72
      site_class: ZC
    yield_coefficient: true
    surface:
      search: circular
    methods: [bishop, spencer, morgenstern-price, lowe-karafiath]
    design_method: spencer
    slices: 30
