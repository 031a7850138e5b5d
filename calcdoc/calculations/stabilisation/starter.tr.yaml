# Bir şevi tutan tek bir önlem. Bu klasörde `calcdoc check` ya da `calcdoc build` çalıştırın.
# Aşağıdaki her değer bir örnektir: her birini kendi değerinizle değiştirin.
format: 1
project:
  title: Heyelan itkisi
  revision: A
  language: tr                 # ya da en
calculations:
  - id: slide
    kind: slope-stabilisation
    landslide:                 # ya da stone_columns, lime_columns, roots, strips, pile_section
      factor: 1.3
      resistance: 450 kN/m     # yapının taşıyabileceği itki
      blocks:                  # heyelanın tepesinden yapıya doğru
        - {weight: 380 kN/m, inclination: 42 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg}
        - {weight: 1150 kN/m, inclination: 17 deg, length: 12 m, cohesion: 6 kPa, friction_angle: 14 deg}
        - {weight: 760 kN/m, inclination: 6 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg}
