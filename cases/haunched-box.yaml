# An invented bridge: a haunched box across a valley, on tall hollow piers that step in size, with pot bearings.
# Both piers hold the deck longitudinally. At each abutment one bearing is guided along the road, and the other is free.
schema: 1
name: Haunched box on tall stepped piers
units: si
site: {as: 0.25, sds: 0.6, sd1: 0.3, site_class: C}
materials:
  pier concrete: {type: concrete, fc: 40 MPa}
  deck concrete: {type: concrete, fc: 45 MPa}
  rebar: {type: rebar, grade: A706}
sections:
  lower: &lower
    type: hollow
    width: 6.5 m
    depth: 4.2 m
    thickness: 600 mm
    concrete: pier concrete
    cover: 50 mm
    bars: {count: 112, size: 32 mm, steel: rebar, rings: [{count: 92}]}
    transverse: {type: tie, size: 20 mm, spacing: 100 mm, steel: rebar, cross_ties: {spacing: 250 mm}}
  upper:
    <<: *lower
    depth: 3.4 m
    thickness: 500 mm
    bars: {count: 104, size: 28 mm, steel: rebar, rings: [{count: 88}]}
deck:
  spans: [60 m, 95 m, 60 m]
  concrete: deck concrete
  width: 12.5 m
  depth: 2.5 m
  shape: {type: box, cells: 1, slab: 280 mm, soffit: 250 mm, web: 450 mm, overhang: 3 m}
  haunch: {depth: 5.3 m, soffit: 700 mm, flat: 1.7 m}
  superimposed: 55 kN/m
defaults:
  bent:
    columns: {section: upper, anchorage: {footing: 2.5 m}}
    cap: {width: 4.1 m, length: 6.5 m, depth: 2 m, weight: 1260 kN}  # the solid head of the pier
    bearings: {type: sliding, friction: 0, spacing: 5 m, guided: [fixed, transverse]}  # friction is not counted on
    connection_strength: {longitudinal: 11000 kN, transverse: 25000 kN}
    footing:
      length: 16.5 m
      width: 16.5 m
      thickness: 4 m
      bars: {size: 43 mm, spacing: 125 mm}
      top_bars: {size: 32 mm, spacing: 150 mm}
      stirrups: {size: 20 mm, spacing: 300 mm}
      piles: {rows: 4, per_row: 4, spacing: 4.5 m, compression: 16000 kN, tension: 8000 kN}
  abutment:
    seat: 1.4 m
    bearings:
      type: sliding
      friction: 0
      spacing: 5.5 m
      guided: [longitudinal, free]
      capacity: 400 mm
      hold_down: 3500 kN  # the deck's torsion would lift them
    connection_strength: {longitudinal: 500 kN, transverse: 4000 kN}
    wall:
      height: 6 m
      thickness: 1.8 m
      bars: {size: 25 mm, spacing: 150 mm}
      fill: {unit_weight: 19 kN/m^3, friction_angle: 34 deg}
supports:
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Pier 2, columns: {height: 32 m, segments: [{length: 14 m, section: lower}]}}
  - {type: bent, name: Pier 3, columns: {height: 35 m, segments: [{length: 17 m, section: lower}]}}
  - {type: abutment, name: Abut 4}
