# A slope. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own. A point is [x, y], with y upwards.
format: 1
project:
  title: Slope
  revision: A
  language: en                 # or tr
calculations:
  - id: slope
    kind: slope
    length_unit: m             # of all coordinates; or ft
    layers:                    # from the top; the first layer's top is the ground
      - name: Sandy clay
        top: [[0, 10], [15, 10], [33, 18], [55, 18]]
        unit_weight: 19 kN/m3
        cohesion: 10 kPa
        friction_angle: 27 deg # or undrained_strength, in place of both
      - name: Stiff clay
        top: [[0, 8], [55, 11]]
        unit_weight: 20 kN/m3
        cohesion: 15 kPa
        friction_angle: 25 deg
    floor: 2                   # no surface passes below this level
    water:
      piezometric_line: [[0, 9], [15, 9], [33, 12], [55, 13]]   # or ru: 0.25
    # tension_crack: {depth: 1.5 m, water_depth: 1.5 m}
    # surcharges: [{x: [35, 45], pressure: 10 kPa}]
    # seismic: {code: TBDY2018, Ss: 0.6, site_class: ZC}        # or kh: 0.15
    # yield_coefficient: true
    surface:
      search: circular         # or non-circular; or circle: {x: 19, y: 28, radius: 19}
    methods: [bishop]          # also spencer, morgenstern-price, janbu, fellenius, lowe-karafiath, corps
    required:
      static: 1.5
