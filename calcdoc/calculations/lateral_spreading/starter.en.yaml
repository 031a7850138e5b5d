# Lateral spreading on a liquefied layer. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own. Each method whose inputs are given is worked.
format: 1
project:
  title: Lateral spreading
  revision: A
  language: en                 # or tr
calculations:
  - id: spread
    kind: lateral-spreading
    magnitude: 6.8             # Mw
    distance: 25 km            # horizontal, to the nearest part of the rupture
    ground_slope: 1 %
    free_face: {height: 3 m, distance: 40 m}
    T15: 3 m                   # saturated granular soil with (N1)60 below 15
    F15: 15 %                  # its mean fines content
    D50: 0.25 mm               # its mean grain size
    # liquefied_thickness: 3 m # adds Hamada; Byrne needs it too
    # byrne: {velocity: 0.4 m/s, mass: 4 t/m2, residual_strength: 12 kPa, static_shear: 1 kPa, N160: 12}
    allowable: 500 mm
    design_method: youd-2002   # by default, the greatest estimate is checked
