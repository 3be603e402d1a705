# One pier, with the weight that it carries. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 7 ft, 27'-6", 2.1 m, 4 ksi, 30 MPa.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Lone pier
units: us  # or si; for display only

site:  # mapped accelerations in g; or give as, sds and sd1
  pga: 0.45
  ss: 1.05
  s1: 0.40
  site_class: D

materials:
  concrete: {type: concrete, fc: 4 ksi}
  rebar: {type: rebar, grade: A706}

sections:
  column:
    type: circular
    diameter: 6 ft
    concrete: concrete
    cover: 2 in  # clear cover to the hoops
    bars: {count: 36, size: "#11", steel: rebar}  # quote a size with #
    transverse: {type: hoop, size: "#7", spacing: 4 in, steel: rebar}

supports:  # with no deck, one bent stands alone
  - type: bent
    name: Pier
    weight: 1100 kip  # acts at the column's top
    foundation: fixed  # or springs, a spread footing, a shaft or piles
    columns:
      section: column
      height: 30 ft  # clear height
      anchorage: {footing: 54 in}  # embedded length of the column bars
    footing:  # used only by the checks of the load path
      length: 20 ft
      width: 20 ft
      thickness: 5'-6"
      bars: {size: "#11", spacing: 6 in}
      top_bars: {size: "#9", spacing: 9 in}
      stirrups: {size: "#6", spacing: 12 in}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 5 ft, compression: 550 kip, tension: 320 kip}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
