# One pier, with the weight that it carries. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 2.1 m, 450 mm, 30 MPa, 7 ft, 4 ksi.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Lone pier
units: si  # or us; for display only

site:  # mapped accelerations in g; or give as, sds and sd1
  pga: 0.45
  ss: 1.05
  s1: 0.40
  site_class: D

materials:
  concrete: {type: concrete, fc: 30 MPa}
  rebar: {type: rebar, fy: 420 MPa}

sections:
  column:
    type: circular
    diameter: 1.8 m
    concrete: concrete
    cover: 50 mm  # clear cover to the hoops
    bars: {count: 36, size: 36 mm, steel: rebar}
    transverse: {type: hoop, size: 25 mm, spacing: 120 mm, steel: rebar}

supports:  # with no deck, one bent stands alone
  - type: bent
    name: Pier
    weight: 5000 kN  # acts at the column's top
    foundation: fixed  # or springs, a spread footing, a shaft or piles
    columns:
      section: column
      height: 9 m  # clear height
      anchorage: {footing: 1.35 m}  # embedded length of the column bars
    footing:  # used only by the checks of the load path
      length: 6 m
      width: 6 m
      thickness: 1.7 m
      bars: {size: 36 mm, spacing: 150 mm}
      top_bars: {size: 28 mm, spacing: 225 mm}
      stirrups: {size: 20 mm, spacing: 300 mm}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 1.5 m, compression: 2500 kN, tension: 1500 kN}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
