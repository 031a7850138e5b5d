# An invented site. At this height a cantilever stem would be a metre thick, so ribs tie the stem to the heel.
format: 1
project:
  title: Counterfort wall at the quarry loading bay
  number: 2026-052
  revision: A
  date: 2026-12-21
  language: en
calculations:
  - id: wall
    kind: counterfort-wall
    geometry:
      height: 9.0 m
      toe: 1.8 m
      heel: 4.4 m
      stem_top: 0.30 m
      stem_bottom: 0.30 m
      base_thickness: 0.70 m
      rib_spacing: 3.5 m
      rib_thickness: 0.40 m
    sizing:                  # read only by `calcdoc size`
      toe: {max: 2.0 m}      # the haul road starts here
      rib_spacing: keep      # set by the formwork
    concrete:
      unit_weight: 25 kN/m3
      class: C30
    steel: B420C
    backfill:
      surcharge: 12 kPa
      layers:
        - name: Crushed rock
          unit_weight: 19 kN/m3
          friction_angle: 35 deg
    foundation:
      base_friction: 0.6
      unit_weight: 20 kN/m3
      friction_angle: 36 deg
      depth: 1.5 m
    seismic:
      code: TBDY2018
      SDS: 0.45
      r: 1.5
