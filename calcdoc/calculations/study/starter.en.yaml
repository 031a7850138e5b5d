# A design table for a cantilever wall. Every value is an example: replace each with your own.
format: 1
project:
  title: Design table for a cantilever wall
  revision: A
  language: en                 # or tr
calculations:
  - id: wall                   # The case that is worked in full. It can be of any kind.
    kind: cantilever-wall
    geometry: {height: 5 m, toe: 1 m, heel: 2.8 m, stem_top: 0.3 m, stem_bottom: 0.5 m, base_thickness: 0.5 m}
    backfill:
      surcharge: 10 kPa
      layers:
        - {unit_weight: 19 kN/m3, friction_angle: 33 deg}
    foundation: {base_friction: 0.55, allowable_pressure: 200 kPa}
  - id: table
    kind: study
    of: wall
    vary:                      # Every combination is a case. The first input runs down the rows.
      geometry.height: {start: 3 m, stop: 6 m, step: 0.5 m}
      backfill.layers.1.friction_angle: [33 deg, 36 deg]
    report:                    # Results, and checks for their verdicts
      - static.FS_sliding
      - static.sliding
      - {result: static.q_max, decimals: 0}
    charts:                    # Leave this out for the usual charts, or write [] for none.
      - {results: static.FS_sliding, series: backfill.layers.1.friction_angle}
