# An invented cutting in colluvium over stiff clay, held by one row of bored piles.
format: 1
project:
  title: Piled slope
  revision: A
  date: 2026-12-21
calculations:
  - id: slope
    kind: slope
    title: The slope with its piles
    layers:
      - name: Colluvium
        top: [[0, 10], [14, 10], [34, 20], [56, 20]]
        unit_weight: 19 kN/m3
        cohesion: 9 kPa
        friction_angle: 22 deg
      - name: Stiff clay
        top: [[0, 8], [14, 8], [34, 10], [56, 11]]
        unit_weight: 21 kN/m3
        cohesion: 30 kPa
        friction_angle: 28 deg
    floor: 0
    water:
      piezometric_line: [[0, 9.5], [14, 9.5], [34, 13.5], [56, 14.5]]
    piles:
      - x: 24
        diameter: 1.2 m
        spacing: 3 m
        length: 12 m
        shear_capacity: 1250 kN      # unfactored; the reinforcement below provides both
        moment_capacity: 2600 kN*m
    methods: [bishop]

  - id: pile
    kind: slope-stabilisation
    title: Reinforcement of a pile
    pile_section:
      diameter: 1.2 m
      moment: {from: slope.static.piles.1.M_max}
      shear: {from: slope.static.piles.1.V_max}
      concrete: C30
      steel: B500C
      bar_diameter: 32 mm
      link_diameter: 16 mm

  - id: position
    kind: study
    title: Position of the row
    of: slope
    vary:
      piles.1.x: {start: 16, stop: 34, step: 2}
    report:
      - {result: static.bishop.FS, label: With piles}
      - {result: static.bishop.FS_without_piles, label: Without piles}
    charts:
      - {x: piles.1.x, caption: Factor of safety against the position of the row}
