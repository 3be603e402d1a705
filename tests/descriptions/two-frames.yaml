# Two frames with every member described, and each strong enough under every code.
name: Two frames
site: &site
  pga: 0.6
  ss: 0.8
  s1: 0.42
  site_class: C
  frequent: {sds: 0.2, sd1: 0.1}
  ec8: {ag: 0.15, ground: B}
  ntc: {ag: 0.15, f0: 2.4, tc_star: 0.3 s, soil: B}
  china: {a: 0.1, site_class: II, tg: 0.35 s, ci_e1: 0.43, ci_e2: 1.3,
          concrete_strength: 14 MPa, steel_strength: 330 MPa, hoop_strength: 330 MPa}
  japan: {ground: I, cz: 0.7}
materials:
  concrete: {type: concrete, fc: 30 MPa}
  rebar: {type: rebar, grade: A706}
sections:
  column:
    type: circular
    diameter: 1.6 m
    concrete: concrete
    cover: 50 mm
    bars: {count: 30, size: 32 mm, steel: rebar}
    transverse: {type: hoop, size: 25 mm, spacing: 80 mm, steel: rebar}
deck:
  spans: [30 m, 36 m, {length: 36 m, hinge: {at: 18 m, gap: 400 mm, seat: 1.5 m,
          restrainers: {count: 200, length: 20 m, slack: 300 mm},
          connection_strength: {transverse: 90 MN, uplift: 90 MN}}}, 36 m, 30 m]
  concrete: concrete
  width: 12 m
  depth: 2.1 m
  weight: 260 kN/m
  properties: {area: 8 m^2, i_vertical: 5 m^4, i_lateral: 80 m^4, j: 10 m^4, centroid: 1.2 m}
defaults:
  abutment:
    seat: 1.5 m
    bearings: {type: elastomeric, count: 4, stiffness: 500 kN/m, capacity: 1 m}
    dampers: {force: 1 kN, velocity: 1 m/s, stroke: 1 m}
    longitudinal: {gap: 600 mm}
    transverse: {shear_keys: {strength: 20 MN, stiffness: 300 MN/m}}
    connection_strength: {longitudinal: 90 MN, transverse: 90 MN, uplift: 90 MN}
    resistance: {piles: 60 MN}
    wall: {height: 4 m, thickness: 1.2 m, bars: {size: 32 mm, spacing: 100 mm},
           fill: {unit_weight: 19 kN/m^3, friction_angle: 35 deg}}
  bent:
    columns: {section: column, count: 2, spacing: 9 m, height: 9 m, anchorage: {cap: 2 m, footing: 2 m}}
    cap:
      width: 2.6 m
      top_bars: {count: 60, size: 36 mm}
      bottom_bars: {count: 60, size: 36 mm}
      stirrups: {size: 20 mm, legs: 8, spacing: 100 mm}
      joint: {hoop_ratio: 0.02, vertical: 0.02 m^2, inside: 0.02 m^2, horizontal: 0.02 m^2, longitudinal: 0.02 m^2,
              side_face: 0.02 m^2}
    deck_strength: {hogging: 200 MN-m, sagging: 200 MN-m, mild_steel: 50 MN-m}
    footing: {length: 8 m, width: 8 m, thickness: 3 m, bearing_capacity: 3 MPa, friction: 1.0,
              bars: {size: 36 mm, spacing: 100 mm}, top_bars: {size: 32 mm, spacing: 150 mm},
              stirrups: {size: 20 mm, spacing: 250 mm}}
supports:
  - {type: abutment}
  - {type: bent}
  - {type: bent}
  - {type: bent}
  - {type: bent, footing: {piles: {rows: 3, per_row: 3, spacing: 3 m, compression: 9 MN, tension: 9 MN}}}
  - {type: abutment}
criteria: {service_movement: 30 mm}
codes: all
