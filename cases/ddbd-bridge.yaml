# Bridge Engineering Handbook, 2nd ed., Seismic Design, examples 6.4.2 and 6.4.3.
# The book's spectrum is only a figure. ddbd-bridge.spectrum.csv joins the three points that its solutions fix,
# so the effective periods are no independent check. "deduced" and "assumed" mark what it does not print.
schema: 1
name: Four-span bridge designed by displacement
units: si
site: {displacement_spectrum: ddbd-bridge.spectrum.csv}
materials:
  concrete: {type: concrete, fc: 30 MPa, unit_weight: 23.49 kN/m^3}
  deck: {type: concrete, fc: 30 MPa, Ec: 24.05 GPa}  # deduced from the book's beam analyses
  rebar: {type: rebar, fy: 420 MPa, fue: 623.7 MPa}
sections:
  pier:
    type: circular
    diameter: 2 m
    concrete: concrete
    cover: 30 mm  # the book's 50 mm is to the bars
    bars: {size: 40 mm, steel: rebar}
    transverse: {type: hoop, size: 20 mm, spacing: 100 mm, steel: rebar}
deck:
  spans: [40 m, 50 m, 50 m, 40 m]
  concrete: deck
  width: 11 m  # assumed
  depth: 2 m
  weight: 190 kN/m
  properties: {area: 7 m^2, i_vertical: 4 m^4, i_lateral: 40 m^4, j: 9 m^4, centroid: 1 m}  # assumed, except i_lateral
supports:
  - {type: abutment, name: A, longitudinal: free, transverse: fixed}
  - {type: bent, name: B, columns: {section: pier, height: 16 m}}
  - {type: bent, name: C, columns: {section: pier, height: 12 m}}
  - {type: bent, name: D, columns: {section: pier, height: 16 m}}
  - {type: abutment, name: E, longitudinal: free, transverse: fixed}
codes: []
model: {p_delta: false}  # as in the book
design:  # the book's values; "strain: damage-control" alone derives the first two lines from the section
  strain: {concrete: 0.0136, steel: 0.06}
  neutral_axis: 0.48 m
  abutment_displacement: 40 mm
