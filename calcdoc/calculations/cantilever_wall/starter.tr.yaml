# Konsol istinat duvarı. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Sayılar aynı türden her birimle yazılabilir (540 cm, 1,8 t/m³). Birimsiz sayı, burada görülen birimi alır.
# Aşağıdaki değerlerin tümü örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Konsol istinat duvarı
  number:
  client:
  location:
  revision: A
  # date: 21.12.2026
  language: tr                 # ya da en
  # prepared:                  # kapaktaki kutulara yazılacak adlar; ayrıca checked ve approved

calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 5,0 m            # temel altından gövde üstüne
      toe: 1,0 m               # ön ampatman
      heel: 2,8 m              # arka ampatman
      stem_top: 30 cm
      stem_bottom: 50 cm
      base_thickness: 50 cm
      battered_face: front     # eğimli yüz: front (ön) ya da back (arka)
    concrete:
      unit_weight: 25 kN/m³
      # class: C30             # steel ile birlikte verilirse donatı TS 500'e göre hesaplanır
    # steel: B420C
    backfill:
      slope: 0°                # duvardan uzaklaştıkça yükselen
      surcharge: 10 kPa
      layers:                  # üstten başlayarak; sonuncusu dışında her tabakaya thickness verilir
        - name: Granüler dolgu
          unit_weight: 19 kN/m³
          friction_angle: 33°
          # cohesion: 0 kPa
          # saturated_unit_weight: 21 kN/m³    # su seviyesinin altında gerekir
    foundation:                # allowable_pressure, zemin dayanımı ya da her ikisi
      base_friction: 0,55
      unit_weight: 19 kN/m³
      friction_angle: 35°
      cohesion: 0 kPa
      depth: 1,2 m             # ön zemin yüzeyinin temel altından yüksekliği
      # allowable_pressure: 200 kPa
    # water:
    #   level: 1,0 m           # duvar arkasında, temel altından
    # front:
    #   unit_weight: 19 kN/m³
    #   friction_angle: 30°
    #   passive: true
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
      bearing: 3,0
    # overall_stability: true  # duvarın altından geçen kayma yüzeyleri
    # yield_coefficient: true  # seismic-displacement hesabı için
