# One measure that holds a slope. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own.
format: 1
project:
  title: Landslide thrust
  revision: A
  language: en                 # or tr
calculations:
  - id: slide
    kind: slope-stabilisation
    landslide:                 # or stone_columns, lime_columns, roots, strips or pile_section
      factor: 1.3
      resistance: 450 kN/m     # what the structure can take
      blocks:                  # from the top of the slide down to the structure
        - {weight: 380 kN/m, inclination: 42 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg}
        - {weight: 1150 kN/m, inclination: 17 deg, length: 12 m, cohesion: 6 kPa, friction_angle: 14 deg}
        - {weight: 760 kN/m, inclination: 6 deg, length: 9 m, cohesion: 6 kPa, friction_angle: 14 deg}
