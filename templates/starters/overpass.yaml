# A three-span overpass. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 7 ft, 27'-6", 2.1 m, 4 ksi, 30 MPa.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Three-span overpass
units: us  # or si; for display only

site:  # mapped accelerations in g; or give as, sds and sd1
  pga: 0.45
  ss: 1.05
  s1: 0.40
  site_class: D
  # frequent: {sds: 0.3, sd1: 0.15}  # only NCHRP 12-49 needs this second earthquake

materials:
  concrete: {type: concrete, fc: 4 ksi}
  rebar: {type: rebar, grade: A706}

sections:
  column:
    type: circular
    diameter: 5 ft
    concrete: concrete
    cover: 2 in  # clear cover to the hoops
    bars: {count: 26, size: "#11", steel: rebar}  # quote a size with #
    transverse: {type: hoop, size: "#7", spacing: 4.5 in, steel: rebar}

deck:  # a prestressed box girder, continuous
  spans: [95 ft, 125 ft, 95 ft]
  concrete: concrete
  width: 43 ft
  depth: 5'-6"
  weight: 12.2 kip/ft  # all dead load, with barriers and surfacing
  properties:
    area: 66 ft^2
    i_vertical: 300 ft^4
    i_lateral: 9200 ft^4
    j: 780 ft^4
    centroid: 3.1 ft  # above the soffit

defaults:  # for every support of a type. The sizes and strengths are for the checks of the load path.
  abutment:
    resistance: {piles: 480 kip, wingwall: 60 kip}  # transverse: the shear keys must fail first
    connection_strength: {uplift: 400 kip}  # strength of the hold-downs; with bearings, also longitudinal and transverse
    wall:
      height: 12 ft
      thickness: 3 ft
      bars: {size: "#7", spacing: 12 in}
      fill: {unit_weight: 120 pcf, friction_angle: 34 deg}
  bent:
    cap:  # within the deck; one below the soffit has a depth and a weight
      width: 7'-6"
      top_bars: {count: 30, size: "#11"}
      bottom_bars: {count: 22, size: "#11"}
      stirrups: {size: "#6", legs: 6, spacing: 6 in}
      joint:  # around each column
        {hoop_ratio: 0.0095, vertical: 10 in^2, inside: 4 in^2, horizontal: 5 in^2, longitudinal: 4 in^2, side_face: 6 in^2}
    deck_strength: {hogging: 42000 kip-ft, sagging: 16000 kip-ft, mild_steel: 6000 kip-ft}  # of the deck's whole width
    footing:  # under each column
      length: 18 ft
      width: 18 ft
      thickness: 5 ft
      bars: {size: "#11", spacing: 7 in}
      top_bars: {size: "#9", spacing: 9 in}
      stirrups: {size: "#6", spacing: 12 in}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 5 ft, compression: 450 kip, tension: 250 kip}

supports:  # in order along the bridge
  - type: abutment
    name: Abut 1
    seat: 30 in
    # Each direction is free, fixed, a stiffness such as 150 kip/in, or a seat with a gap:
    longitudinal: {gap: 2 in, backwall: {height: 5'-6", width: 43 ft}}
    transverse: {gap: 1 in, shear_keys: {strength: 300 kip}}

  - type: bent
    name: Bent 2
    connection: monolithic  # or pinned
    foundation: fixed  # or pinned
    columns:
      section: column
      count: 2
      spacing: 22 ft
      height: 24 ft  # clear height
      anchorage: {cap: 54 in, footing: 48 in}  # embedded length of the column bars

  - type: bent
    name: Bent 3
    columns:
      section: column
      count: 2
      spacing: 22 ft
      height: 25 ft
      anchorage: {cap: 54 in, footing: 48 in}

  - type: abutment
    name: Abut 4
    seat: 30 in
    longitudinal: {gap: 2 in, backwall: {height: 5'-6", width: 43 ft}}
    transverse: {gap: 1 in, shear_keys: {strength: 300 kip}}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all
criteria: {importance: other, service_movement: 1.5 in}  # of a seat, from prestress, creep, shrinkage and temperature

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
