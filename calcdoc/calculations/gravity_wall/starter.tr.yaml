# Ağırlık istinat duvarı. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Sayılar aynı türden her birimle yazılabilir (540 cm, 1,8 t/m³). Birimsiz sayı, burada görülen birimi alır.
# Aşağıdaki değerlerin tümü örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Ağırlık istinat duvarı
  number:
  client:
  location:
  revision: A
  # date: 21.12.2026
  language: tr                 # ya da en

calculations:
  - id: wall
    kind: gravity-wall
    geometry:
      height: 3,5 m            # temel altından duvar üstüne
      top_width: 50 cm
      bottom_width: 2,2 m      # gövdenin alt genişliği; temel varsa onun üstünde
      front_batter: 70 cm      # arka yüz düşeyse yazmayın
      lifts: 3                 # döküm katı sayısı; aralarındaki her derz tahkik edilir
      # base_thickness: 60 cm  # temel ve ampatmanları
      # toe: 30 cm
      # heel: 30 cm
      # courses:               # kademeli duvar: yukarıdakilerin tümünün yerine, alttan üste
      #   - {height: 100 cm, width: 200 cm}
      #   - {height: 100 cm, width: 150 cm, setback: 50 cm}
    material:
      type: concrete           # ya da masonry (kâgir), gabion (gabyon), crib (kafes)
      unit_weight: 23 kN/m³
      allowable_compression: 4000 kPa
      joint_friction: 0,6
      # allowable_tension: 0 kPa
    backfill:
      slope: 0°                # duvardan uzaklaştıkça yükselen
      surcharge: 10 kPa
      layers:                  # üstten başlayarak; sonuncusu dışında her tabakaya thickness verilir
        - name: Granüler dolgu
          unit_weight: 19 kN/m³
          friction_angle: 33°
    foundation:                # allowable_pressure, zemin dayanımı ya da her ikisi
      base_friction: 0,55
      allowable_pressure: 200 kPa
    # seismic:
    #   code: TBDY2018
    #   Ss: 0,35               # tehlike haritasından; ya da SDS verin
    #   site_class: ZC
    #   r: 1,5                 # duvarın yapabileceği yerdeğiştirmeye göre 1, 1,5 ya da 2
    # options:
    #   earth_pressure: coulomb
    required:
      sliding: 1,5
      overturning: 2,0
    # overall_stability: true  # duvarın altından geçen kayma yüzeyleri
    # yield_coefficient: true  # seismic-displacement hesabı için
