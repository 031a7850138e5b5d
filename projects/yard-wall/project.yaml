# A wall between two sheets, in a firm's own style. The firm and the site are invented.
# The first sheet feeds the wall its surcharge; the second takes the wall's base pressure.
format: 1
project:
  title: Depo sahası istinat duvarı
  number: 2026-040
  revision: A
  date: 21.12.2026
  language: tr
  firm: Örnek Mühendislik
  logo: house/logo.svg
  accent: "#7a2e1d"
  paper: A4
  templates: house
calculations:
  - id: yard
    kind: sheet
    file: yard.md
  - id: wall
    kind: cantilever-wall
    geometry: {height: 4 m, toe: 80 cm, heel: 220 cm, stem_top: 30 cm, stem_bottom: 40 cm, base_thickness: 45 cm}
    concrete: {unit_weight: 25 kN/m³}
    backfill:
      surcharge: {from: yard.q}
      layers:
        - {name: Kırmataş dolgu, unit_weight: 19 kN/m³, friction_angle: 34°}
    foundation: {base_friction: 0.55, allowable_pressure: 180 kPa}
  - id: settlement
    kind: sheet
    file: settlement.md
    inputs:
      q: {from: wall.static.q_max}
      B: {from: wall.B}
