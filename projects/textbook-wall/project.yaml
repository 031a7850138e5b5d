# The worked example of Kumbasar and Kip (1999), p. 540, as reported by Özbey (2003), Table 7.2.
# The wall fails in sliding, so calcdoc ends with status 1.
format: 1
project:
  title: Cantilever wall from a textbook
  revision: A
  date: 2026-12-21
  language: en
calculations:
  - id: wall
    kind: cantilever-wall
    geometry: {height: 5.4 m, toe: 1.35 m, heel: 1.75 m, stem_top: 0.4 m, stem_bottom: 0.4 m, base_thickness: 0.4 m}
    concrete: {unit_weight: 24 kN/m3}
    backfill:
      surcharge: 20 kPa
      layers:
        - {unit_weight: 16 kN/m3, friction_angle: 30 deg, Ka: 0.33}   # the book rounds Ka
    foundation: {base_friction: 0.55, allowable_pressure: 150 kPa}
    options: {surcharge_on_heel: true}
    required: {sliding: 1.5, overturning: 2.0}
