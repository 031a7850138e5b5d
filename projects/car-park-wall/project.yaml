# A wall to TBDY 2018, in Turkish. The site is invented; Ss and S1 are those of Çankaya in Pesin (2021).
format: 1
project:
  title: Otopark istinat duvarı
  number: 2026-014
  location: Çankaya, Ankara
  language: tr
  revisions:
    - {revision: A, date: 21.12.2026, description: Onay için}
calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 6,0 m
      toe: 120 cm
      heel: 3,0 m
      stem_top: 30 cm
      stem_bottom: 60 cm
      base_thickness: 60 cm
      battered_face: front
    concrete:
      unit_weight: 25 kN/m³
    backfill:
      surcharge: 10 kPa
      layers:
        - name: Granüler dolgu
          unit_weight: 18 kN/m³
          friction_angle: 32°
    foundation:
      base_friction: 0,6
      unit_weight: 19 kN/m³
      friction_angle: 35°
      cohesion: 10 kPa
      depth: 1,2 m
    seismic:
      code: TBDY2018
      Ss: 0,346
      S1: 0,119
      site_class: ZC
      r: 1,5
