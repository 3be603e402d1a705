# The structural example of EzBridge (github.com/volkanozsarac/EzBridge, commit 7f1973f): two simple spans on pads.
# Every value is the source's, or follows from its formulas, unless it is marked as assumed.
name: EzBridge example, two simple spans on pads
codes: []
materials:
  pier: {type: concrete, fc: 30 MPa, fce: 39 MPa, Ec: 31225 MPa, unit_weight: 25 kN/m^3}  # fc assumed
  cap: {type: concrete, fc: 30 MPa, Ec: 30310 MPa}  # fc assumed
  rebar: {type: rebar, fy: 420 MPa, fye: 462 MPa}  # fy assumed
sections:
  column:
    type: circular
    diameter: 1.68 m
    concrete: pier
    cover: 31 mm  # 40 mm to the hoops' centres
    bars: {count: 44, size: 36 mm, steel: rebar}
    transverse: {type: hoop, size: 18 mm, spacing: 100 mm, steel: rebar}
deck:
  spans: [34 m, 34 m]
  modulus: 36050 MPa
  width: 12.5 m
  depth: 2 m  # assumed
  weight: 147 kN/m
  properties: {area: 5.88 m^2, i_vertical: 3.98 m^4, i_lateral: 110.08 m^4, j: 0.26 m^4, centroid: 0.756 m}
defaults:
  abutment:
    bearings: &pads
      type: elastomeric
      count: 5
      spacing: 2.5 m
      setback: 0.95 m
      stiffness: 17500 kN/m
      vertical_stiffness: 3620 MN/m
      friction: 0.4
    longitudinal: {gap: 80 mm, backwall: {height: 3.05 m, width: 12 m, strength: 12331 kN, stiffness: 517100 kN/m}}
    transverse: &keys {gap: 50 mm, shear_keys: {strength: 50000 kN, stiffness: 1e7 kN/m}}  # a strength never reached
    # Piles and backfill along the road, as the source has them at rest; piles and wingwalls across it.
    foundation: {type: springs, longitudinal: 601160 kN/m, transverse: 313900 kN/m}
supports:
  - {type: abutment}
  - type: bent
    columns: {section: column, height: 6 m}
    cap: {stiffness: gross, concrete: cap, length: 11 m, width: 3 m, depth: 2.2 m, weight: 1653 kN}
    joint: {gap: 80 mm}
    bearings: *pads  # 0.91 m from each span's end, and so 0.95 m from the middle of the joint
    transverse: *keys
  - {type: abutment}
model: {column_law: stable, damping: 0.02, deck_roll_mass: false, strain_penetration: false, torsion_factor: 1}
