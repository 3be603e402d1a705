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
  spans: [55 m, 90 m, 55 m]
  concrete: deck concrete
  width: 12.5 m
  depth: 2.5 m
  shape: {type: box, cells: 1, slab: 280 mm, soffit: 250 mm, web: 450 mm, overhang: 3 m}
  haunch: {depth: 5 m, soffit: 700 mm, flat: 1.7 m}
  superimposed: 45 kN/m
defaults:
  bent:
    columns: {section: upper, anchorage: {footing: 2 m}}
    cap: {depth: 2 m, weight: 1050 kN}  # the solid head of the pier
    bearings: {type: sliding, friction: 0.03, spacing: 5 m, guided: [fixed, transverse]}
    connection_strength: {longitudinal: 9000 kN, transverse: 11000 kN}
  abutment:
    seat: 1.2 m
    bearings: {type: sliding, friction: 0.03, spacing: 5.5 m, guided: [longitudinal, free], capacity: 400 mm}
    connection_strength: {transverse: 6000 kN}
supports:
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Pier 2, columns: {height: 38 m, segments: [{length: 18 m, section: lower}]}}
  - {type: bent, name: Pier 3, columns: {height: 42 m, segments: [{length: 22 m, section: lower}]}}
  - {type: abutment, name: Abut 4}
