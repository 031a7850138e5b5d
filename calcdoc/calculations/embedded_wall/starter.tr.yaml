# Daneli zeminde gömülü perde. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Aşağıdaki değerlerin tümü örnektir: her birini kendi değerinizle değiştirin. Derinlikler perde üstünden ölçülür.
format: 1
project:
  title: Gömülü perde
  revision: A
  language: tr                 # ya da en
calculations:
  - id: wall
    kind: embedded-wall
    retained_height: 3,5 m
    overdig: 0,35 m            # perde önünde plan dışı kazı
    # embedment: 5 m           # bir perdeyi tahkik etmek için; verilmezse boy hesaplanır
    surcharge: 10 kPa
    layers:                    # üstten başlayarak; sonuncusu dışında her tabakaya thickness verilir
      - {unit_weight: 18 kN/m³, friction_angle: 34°, wall_friction: 17°}
    # water: {depth: 2 m}      # tabakaya saturated_unit_weight da verilmelidir
    # anchor: {depth: 1 m, spacing: 2.5 m, inclination: 15°}
    coefficients: EN1997-C2    # ya da rankine, coulomb, hamderi, given
    design:
      method: factored-moment  # ya da factored-parameter; katsayısı 1,25
      factor: 2
    # overall_stability: true  # duvarın altından geçen kayma yüzeyleri
