# Tek zeminli bir şevin kapalı çözümü. Bu klasörde `calcdoc check` ya da `calcdoc build` çalıştırın.
# Aşağıdaki her değer bir örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Kapalı çözümle şev
  revision: A
  language: tr                 # ya da en
calculations:
  - id: slope
    kind: slope-closed-form
    soil: {unit_weight: 19 kN/m3, cohesion: 5 kPa, friction_angle: 32 deg}
    # Beş yöntemden birini verin.
    infinite: {slope_angle: 22 deg, depth: 2 m}    # water_height verilirse zemin için saturated_unit_weight gerekir
    # wedge: {height: 4 m, slope_angle: 45 deg}
    # three_block: {length: 20 m, active_height: 10 m, passive_height: 3 m, weak_layer: {friction_angle: 15 deg}}
    # friction_circle: {height: 6 m, slope_angle: 25 deg, floor_depth: 4 m}
    # undrained_circle: {height: 6 m, slope_angle: 25 deg, circle: {x: 6 m, y: 11 m, radius: 14 m}}
    seismic: {kh: 0.15}        # infinite ve wedge için
    required: {static: 1.5, seismic: 1.1}
