# Bir duvara etkiyen itki, birkaç yöntemle. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Aşağıdaki değerlerin tümü örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Yöntemlere göre toprak basıncı
  revision: A
  language: tr                 # ya da en
calculations:
  - id: thrust
    kind: earth-pressure
    height: 5 m
    back_face: 0°              # düşeyden; zemin arka yüze yaslanıyorsa pozitif
    wall_friction: 15°
    backfill:
      slope: 0°
      surcharge: 10 kPa
      layers:                  # üstten başlayarak; sonuncusu dışında her tabakaya thickness verilir
        - {unit_weight: 19 kN/m³, friction_angle: 32°}
    # water: {level: 2 m, permeability: pervious}    # tabakaya saturated_unit_weight da verilmelidir
    # loads:
    #   - {type: line, force: 40 kN/m, distance: 2 m}
    methods:                   # pasif basınç için `side: passive` ekleyin
      - {id: coulomb, method: coulomb}
      - {id: mo, method: mononobe-okabe, kh: 0.15, kv: 0.075}
      - {id: tr2018, method: TBDY2018, Ss: 0.6, site_class: ZC, r: 1.5}
      - {id: ec8, method: EN1998-5, ag: 0.2, S: 1.2, r: 1.5}
