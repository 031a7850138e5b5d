# The thrust on one wall by several methods. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example: replace each with your own.
format: 1
project:
  title: Earth pressure by method
  revision: A
  language: en                 # or tr
calculations:
  - id: thrust
    kind: earth-pressure
    height: 5 m
    back_face: 0 deg           # from the vertical; positive where the soil rests on it
    wall_friction: 15 deg
    backfill:
      slope: 0 deg
      surcharge: 10 kPa
      layers:                  # from the top; every layer but the last has a thickness
        - {unit_weight: 19 kN/m3, friction_angle: 32 deg}
    # water: {level: 2 m, permeability: pervious}    # the layer then needs a saturated_unit_weight
    # loads:
    #   - {type: line, force: 40 kN/m, distance: 2 m}
    methods:                   # add `side: passive` to any of them
      - {id: coulomb, method: coulomb}
      - {id: mo, method: mononobe-okabe, kh: 0.15, kv: 0.075}
      - {id: tr2018, method: TBDY2018, Ss: 0.6, site_class: ZC, r: 1.5}
      - {id: ec8, method: EN1998-5, ag: 0.2, S: 1.2, r: 1.5}
