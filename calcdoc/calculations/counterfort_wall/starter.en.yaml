# A counterfort retaining wall. Run `calcdoc check` or `calcdoc build` on this folder.
# A number may carry any unit of its kind (540 cm, 1.8 t/m3, 200 psf). A bare number takes the unit shown here.
# Every value below is an example: replace each with your own.
format: 1
project:
  title: Counterfort retaining wall
  number:
  client:
  location:
  revision: A
  # date: 2026-12-21
  language: en                 # or tr
  # prepared:                  # names for the boxes on the cover; also checked and approved

calculations:
  - id: wall
    kind: counterfort-wall
    geometry:
      height: 8.0 m            # underside of the base to the top of the stem
      toe: 1.6 m
      heel: 4.0 m
      stem_top: 0.30 m
      stem_bottom: 0.30 m
      base_thickness: 0.60 m
      rib_spacing: 3.0 m       # between centres
      rib_thickness: 0.35 m
      rib_side: back           # or front, for buttresses
    concrete:
      unit_weight: 25 kN/m3
      class: C30               # leave out class and steel to check stability alone
    steel: B420C
    backfill:
      slope: 0 deg             # rising away from the wall
      surcharge: 10 kPa
      layers:                  # from the top; every layer but the last has a thickness
        - name: Granular fill
          unit_weight: 19 kN/m3
          friction_angle: 33 deg
          # cohesion: 0 kPa
          # saturated_unit_weight: 21 kN/m3    # needed below the water table
    foundation:                # give allowable_pressure, the soil's strength, or both
      base_friction: 0.55
      unit_weight: 19 kN/m3
      friction_angle: 35 deg
      cohesion: 0 kPa
      depth: 1.2 m             # ground in front, above the underside of the base
      # allowable_pressure: 200 kPa
    # water:
    #   level: 1.0 m           # behind the wall, above the underside of the base
    # front:
    #   unit_weight: 19 kN/m3
    #   friction_angle: 30 deg
    #   passive: true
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
      bearing: 3.0
    # overall_stability: true  # slip surfaces beneath the wall
    # yield_coefficient: true  # for a seismic-displacement calculation
