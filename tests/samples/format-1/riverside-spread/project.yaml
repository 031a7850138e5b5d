# Lateral spreading behind a river bank, on loose sand under a silt crust. The site is invented.
format: 1
project:
  title: Riverside pumping station
  number: 2026-047
  revisions:
    - {revision: A, date: 2026-12-21, description: For comment}
calculations:
  - id: spread
    kind: lateral-spreading
    magnitude: 6.9             # Mw
    distance: 22 km
    ground_slope: 0.8 %
    free_face: {height: 3.5 m, distance: 45 m}
    liquefied_thickness: 3 m
    T15: 3 m
    F15: 12 %
    D50: 0.25 mm
    byrne:
      velocity: 0.45 m/s
      crust_thickness: 2.5 m
      unit_weight: 18 kN/m3
      residual_strength: 12 kPa
      static_shear: 0.6 kPa
      N160: 11
    allowable: 750 mm
    design_method: youd-2002   # the only current method that sees both the bank and the soil
