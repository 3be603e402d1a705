# Painter Street Overpass, Rio Dell (CSMIP station 89324), with uncracked columns on stiff soil.
# painter-street.published.yaml has what was measured on it. No drawing was seen: the layout is from Claudio Perez's
# 2021 OpenSees model, and the sections and the concrete from a later public one.
schema: 1
name: Painter Street Overpass
units: si
materials:
  concrete: {type: concrete, fc: 4 ksi}
sections:
  column: {type: elastic, E: 4110 ksi, area: 19.63 ft^2, inertia: 30.68 ft^4, j: 61.36 ft^4, weight: 2.95 klf}  # 5 ft round
deck:
  spans: [146 ft, 119 ft]
  concrete: concrete
  width: 52 ft
  depth: 5'-8"
  shape: {type: box, cells: 6, slab: 7.5 in, soffit: 5.5 in, web: 12 in, overhang: 2.5 ft}
  superimposed: 10 kN/m  # assumed
defaults:
  bent: {skew: 38.9 deg}
  abutment:  # assumed: nothing slides, and the deck is pinned to the embankment's crest
    skew: 38.9 deg
    longitudinal: fixed
    transverse: fixed
    # From memory of the literature, and unconfirmed. Each motion softens the fill as far as it strains it.
    embankment: {height: 9.6 m, width: 15.2 m, slope: 2, small_strain_modulus: 58 MPa, unit_weight: 15.7 kN/m^3}
supports:
  - {type: abutment, name: West}
  - {type: bent, name: Bent, columns: {section: column, height: 24 ft, count: 2, spacing: 38 ft}}  # assumed: fixed bases
  - {type: abutment, name: East}
codes: []
model: {torsion_factor: 1}
