# One wall under ten seismic methods and codes: 45 cases, and so 450 analyses. The seismic inputs are each
# method's own for a site of high hazard, so the spread between the curves is that of the codes as well as the theories.
format: 1
project:
  title: Seismic thrust on a 5.5 m model wall, by method
  number: 2026-044
  language: en
  revisions:
    - {revision: A, date: 2026-12-21, description: First issue}
calculations:
  - id: thrust
    kind: earth-pressure
    title: The model wall under each method
    height: 5.5 m
    back_face: 0 deg
    wall_friction: 0 deg
    backfill:
      slope: 0 deg
      surcharge: 15 kPa
      layers:
        - {unit_weight: 20 kN/m3, friction_angle: 30 deg}
    methods:
      - {id: mo, method: mononobe-okabe, kh: 0.16, kv: 0.106667, kv_sign: -1}
      - {id: sw, method: seed-whitman, kh: 0.16}
      - {id: sz, method: steedman-zeng, kh: 0.16, Vs: 150 m/s, period: 0.3 s}
      - {id: ps, method: prakash-saran, kh: 0.16}
      - {id: wood, method: wood, kh: 0.16, Fp: 0.5, Fm: 0.3}
      - {id: tr2007, method: DBYBHY2007, A0: 0.4, importance: 1.0}
      - {id: tr2018, method: TBDY2018, SDS: 1.0, r: 1.5}
      - {id: ec8, method: EN1998-5, ag: 0.4, S: 1.0, r: 1.5, kv_ratio: 0.33, gamma_phi: 1.0}
      - {id: japan, method: japan, Cz: 1.0, CG: 0.8}
      - {id: india, method: IS1893, alpha0: 0.08, soil_factor: 1.5}

  - id: height
    kind: study
    title: Thrust against the height of the wall
    of: thrust
    vary:
      height: {start: 3 m, stop: 8 m, step: 1 m}
    report: &totals
      - {result: P_total, within: [mo, sw, sz, ps, wood, tr2007, tr2018, ec8, japan, india], decimals: 1}

  - id: friction
    kind: study
    title: Thrust against the friction angle
    of: thrust
    vary:
      backfill.layers.1.friction_angle: {start: 20 deg, stop: 40 deg, step: 2.5 deg}
    report: *totals

  - id: surcharge
    kind: study
    title: Thrust against the surcharge
    of: thrust
    vary:
      backfill.surcharge: {start: 0 kPa, stop: 60 kPa, step: 15 kPa}
    report: *totals

  - id: slope
    kind: study
    title: Thrust against the slope of the fill
    of: thrust
    vary:
      backfill.slope: {start: 0 deg, stop: 24 deg, step: 4 deg}
    report: *totals

  - id: design
    kind: study
    title: Design tables
    of: thrust
    vary:
      height: {start: 3 m, stop: 8 m, step: 1 m}
      backfill.surcharge: [15 kPa, 30 kPa, 60 kPa]
      # More values here give more tables.
      backfill.layers.1.friction_angle: [30 deg]
      backfill.slope: [0 deg]
    report:
      - {result: Pas, symbol: P_as, decimals: 1, under: &static-thrust [Without earthquake, Thrust], within: &codes [tr2007, tr2018, ec8]}
      - {result: Pqas, symbol: P_qas, decimals: 1, under: *static-thrust, within: *codes}
      - {result: P_static, symbol: SigmaP_s, decimals: 0, under: *static-thrust, within: *codes}
      - {result: Mas, symbol: M_as, decimals: 1, under: &static-moment [Without earthquake, Moment], within: *codes}
      - {result: Mqas, symbol: M_qas, decimals: 1, under: *static-moment, within: *codes}
      - {result: M_static, symbol: SigmaM_s, decimals: 0, under: *static-moment, within: *codes}
      - {result: Pad, symbol: P_ad, decimals: 1, under: &thrust ["Seismic increment, to be added", Thrust], within: *codes}
      - {result: Pqad, symbol: P_qad, decimals: 1, under: *thrust, within: *codes}
      - {result: P_dynamic, symbol: SigmaP_d, decimals: 0, under: *thrust, within: *codes}
      - {result: Mad, symbol: M_ad, decimals: 1, under: &moment ["Seismic increment, to be added", Moment], within: *codes}
      - {result: Mqad, symbol: M_qad, decimals: 1, under: *moment, within: *codes}
      - {result: M_dynamic, symbol: SigmaM_d, decimals: 0, under: *moment, within: *codes}
    charts: []
    tables:
      - {results: tr2007.*, caption: "Thrusts and moments for A₀ = 0.4"}
      - {results: tr2018.*, caption: "Thrusts and moments for SDS = 1.0 and r = 1.5"}
      - {results: ec8.*, caption: "Thrusts and moments for 0.4 g, r = 1.5 and unfactored φ"}
