# Bir şev. Bu klasörde `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Aşağıdaki her değer bir örnektir: kendi değerlerinizle değiştirin. Noktalar [x, y] biçimindedir; y yukarı doğrudur.
format: 1
project:
  title: Şev
  revision: A
  language: tr                 # ya da en
calculations:
  - id: slope
    kind: slope
    length_unit: m             # tüm koordinatların birimi; ya da ft
    layers:                    # üstten başlayarak; ilk tabakanın üstü zemin yüzeyidir
      - name: Kumlu kil
        top: [[0, 10], [15, 10], [33, 18], [55, 18]]
        unit_weight: 19 kN/m3
        cohesion: 10 kPa
        friction_angle: 27 deg # ya da ikisinin yerine undrained_strength
      - name: Katı kil
        top: [[0, 8], [55, 11]]
        unit_weight: 20 kN/m3
        cohesion: 15 kPa
        friction_angle: 25 deg
    floor: 2                   # hiçbir yüzey bu kotun altına inmez
    water:
      piezometric_line: [[0, 9], [15, 9], [33, 12], [55, 13]]   # ya da ru: 0.25
    # tension_crack: {depth: 1.5 m, water_depth: 1.5 m}
    # surcharges: [{x: [35, 45], pressure: 10 kPa}]
    # seismic: {code: TBDY2018, Ss: 0.6, site_class: ZC}        # ya da kh: 0.15
    # yield_coefficient: true
    surface:
      search: circular         # ya da non-circular; ya da circle: {x: 19, y: 28, radius: 19}
    methods: [bishop]          # ayrıca spencer, morgenstern-price, janbu, fellenius, lowe-karafiath, corps
    required:
      static: 1.5
