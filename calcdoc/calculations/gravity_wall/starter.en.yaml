# A gravity retaining wall. Run `calcdoc check` or `calcdoc build` on this folder.
# A number may carry any unit of its kind (540 cm, 1.8 t/m3, 200 psf). A bare number takes the unit shown here.
# Every value below is an example: replace each with your own.
format: 1
project:
  title: Gravity retaining wall
  number:
  client:
  location:
  revision: A
  # date: 2026-12-21
  language: en                 # or tr

calculations:
  - id: wall
    kind: gravity-wall
    geometry:
      height: 3.5 m            # underside of the base to the top
      top_width: 0.5 m
      bottom_width: 2.2 m      # of the body, on the footing if there is one
      front_batter: 0.7 m      # leave it out for a vertical back
      lifts: 3                 # a joint is checked between each two
      # base_thickness: 0.6 m  # a footing, with its projections
      # toe: 0.3 m
      # heel: 0.3 m
      # courses:               # a stepped wall, from the bottom up, in place of all the above
      #   - {height: 1 m, width: 2.0 m}
      #   - {height: 1 m, width: 1.5 m, setback: 0.5 m}
    material:
      type: concrete           # or masonry, gabion, crib
      unit_weight: 23 kN/m3
      allowable_compression: 4000 kPa
      joint_friction: 0.6
      # allowable_tension: 0 kPa
    backfill:
      slope: 0 deg             # rising away from the wall
      surcharge: 10 kPa
      layers:                  # from the top; every layer but the last has a thickness
        - name: Granular fill
          unit_weight: 19 kN/m3
          friction_angle: 33 deg
    foundation:                # give allowable_pressure, the soil's strength, or both
      base_friction: 0.55
      allowable_pressure: 200 kPa
    # seismic:
    #   code: TBDY2018
    #   Ss: 0.35               # from the hazard map; or give SDS
    #   site_class: ZC
    #   r: 1.5                 # 1, 1.5 or 2, by the movement that the wall may make
    # options:
    #   earth_pressure: coulomb
    required:
      sliding: 1.5
      overturning: 2.0
    # overall_stability: true  # slip surfaces beneath the wall
    # yield_coefficient: true  # for a seismic-displacement calculation
