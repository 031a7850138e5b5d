# Konsol duvar için tasarım tablosu. Bütün değerler örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Konsol duvar için tasarım tablosu
  revision: A
  language: tr                 # ya da en
calculations:
  - id: wall                   # Bütün adımlarıyla hesaplanan durum. Her türden olabilir.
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
    vary:                      # Her birleşim bir durumdur. İlk girdi satırları verir.
      geometry.height: {start: 3 m, stop: 6 m, step: 0.5 m}
      backfill.layers.1.friction_angle: [33 deg, 36 deg]
    report:                    # Sonuçlar ve tahkikler
      - static.FS_sliding
      - static.sliding
      - {result: static.q_max, decimals: 0}
    charts:                    # Olağan grafikler için bunu silin; grafik istemiyorsanız [] yazın.
      - {results: static.FS_sliding, series: backfill.layers.1.friction_angle}
