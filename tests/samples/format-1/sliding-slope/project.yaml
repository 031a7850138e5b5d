# A hillside at an invented site. Its yield coefficient feeds a sliding block, on three synthetic records.
format: 1
project:
  title: Hillside above the reservoir road
  number: 2026-044
  revision: A
  date: 2026-12-21
calculations:
  - id: slope
    kind: slope
    title: Stability and yield coefficient
    layers:
      - name: Clayey colluvium
        top: [[0, 10], [15, 10], [37, 19], [62, 19]]
        unit_weight: 19 kN/m3
        cohesion: 7 kPa
        friction_angle: 26 deg
      - name: Stiff clay
        top: [[0, 7.5], [62, 11]]
        unit_weight: 20 kN/m3
        cohesion: 20 kPa
        friction_angle: 27 deg
    floor: 2
    water:
      piezometric_line: [[0, 9], [15, 9], [37, 12.5], [62, 13.5]]
    yield_coefficient: true
    surface:
      search: circular
    methods: [bishop]
    slices: 30

  - id: slide
    kind: seismic-displacement
    title: Displacement in the design earthquake
    yield_coefficient: {from: slope.ky}
    records:
      - {id: S1, file: synthetic-1.csv, scale_to_pga: 0.5 g}
      - {id: S2, file: synthetic-2.csv, scale_to_pga: 0.5 g}
      - {id: S3, file: synthetic-3.csv, scale_to_pga: 0.5 g}
    magnitude: 7.1
    distance: 10 km
    depth: 10 km
    cycles: 12
    period: 0.4 s
    allowable: 150 mm
