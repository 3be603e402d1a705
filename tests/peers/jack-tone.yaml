# Bridge A of PyPBEE (github.com/angshuman311/PyPBEE, commit 835fc59), as designed and with its expected properties.
# Every value is the source's, or follows from its formulas, unless it is marked as assumed.
name: Jack Tone Road overcrossing
units: us
codes: []
materials:
  column: {type: concrete, fc: 5 ksi, fce: 6.5 ksi, Ec: 5965 ksi, unit_weight: 143.96 pcf}  # Ec is its fibers' first slope
  rebar: {type: rebar, grade: A706, fye: 69.144 ksi, fue: 95.197 ksi}
sections:
  column:
    type: circular
    diameter: 66.12 in
    concrete: column
    cover: 2 in
    bars: {count: 24, size: 1.909 in, steel: rebar}
    transverse: {type: hoop, size: 0.813 in, spacing: 3.3465 in, steel: rebar}
deck:
  spans: [108.58 ft, 111.82 ft]
  modulus: 4262 ksi
  width: 27.13 ft
  depth: 4.64 ft
  weight: 14.043 kip/ft
  properties: {area: 97.546 ft^2, i_vertical: 180.328 ft^4, i_lateral: 3797.9 ft^4, j: 341.442 ft^4, centroid: 2.48 ft}
defaults:
  abutment:
    skew: 33 deg
    bearings: {type: lead-rubber, count: 5, k_initial: 6.545 kip/in, kd: 0.6545 kip/in, qd: 5.584 kip}  # its bilinear pads
    longitudinal:  # the source's hyperbola has this first slope, and this force at a twentieth of the wall's height
      gap: 1 in
      backwall: {height: 4.64 ft, width: 27.13 ft, curve: hyperbolic, strength: 217.5 kip, stiffness: 853.3 kip/in}
    transverse: {shear_keys: {strength: 1438.6 kip, stiffness: 2331 kip/in, fuse: 4.81 in}}  # gone at 5.43 in
supports:
  - {type: abutment}
  - {type: bent, skew: 33 deg, columns: {section: column, height: 335 in}}
  - {type: abutment}
model: {column_law: stable, damping: 0.01, deck_roll_mass: false, strain_penetration: false, torsion_factor: 1}
