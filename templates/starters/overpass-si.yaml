# A three-span overpass. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 2.1 m, 450 mm, 30 MPa, 7 ft, 4 ksi.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Three-span overpass
units: si  # or us; for display only

site:  # mapped accelerations in g; or give as, sds and sd1
  pga: 0.45
  ss: 1.05
  s1: 0.40
  site_class: D
  # frequent: {sds: 0.3, sd1: 0.15}  # only NCHRP 12-49 needs this second earthquake

materials:
  concrete: {type: concrete, fc: 30 MPa}
  rebar: {type: rebar, fy: 420 MPa}

sections:
  column:
    type: circular
    diameter: 1.5 m
    concrete: concrete
    cover: 50 mm  # clear cover to the hoops
    bars: {count: 26, size: 36 mm, steel: rebar}
    transverse: {type: hoop, size: 25 mm, spacing: 140 mm, steel: rebar}

deck:  # a prestressed box girder, continuous
  spans: [29 m, 38 m, 29 m]
  concrete: concrete
  width: 13 m
  depth: 1.7 m
  weight: 180 kN/m  # all dead load, with barriers and surfacing
  properties:
    area: 6.1 m^2
    i_vertical: 2.6 m^4
    i_lateral: 80 m^4
    j: 6.7 m^4
    centroid: 0.95 m  # above the soffit

defaults:  # for every support of a type. The sizes and strengths are for the checks of the load path.
  abutment:
    resistance: {piles: 2200 kN, wingwall: 270 kN}  # transverse: the shear keys must fail first
    connection_strength: {uplift: 1800 kN}  # strength of the hold-downs; with bearings, also longitudinal and transverse
    wall:
      height: 3.6 m
      thickness: 900 mm
      bars: {size: 25 mm, spacing: 300 mm}
      fill: {unit_weight: 19 kN/m^3, friction_angle: 34 deg}
  bent:
    cap:  # within the deck; one below the soffit has a depth and a weight
      width: 2.3 m
      top_bars: {count: 30, size: 36 mm}
      bottom_bars: {count: 22, size: 36 mm}
      stirrups: {size: 20 mm, legs: 6, spacing: 150 mm}
      joint:  # around each column
        {hoop_ratio: 0.0095, vertical: 6500 mm^2, inside: 2600 mm^2, horizontal: 3200 mm^2, longitudinal: 2600 mm^2,
         side_face: 4000 mm^2}
    deck_strength: {hogging: 57000 kN-m, sagging: 22000 kN-m, mild_steel: 8000 kN-m}  # of the deck's whole width
    footing:  # under each column
      length: 5.5 m
      width: 5.5 m
      thickness: 1.5 m
      bars: {size: 36 mm, spacing: 175 mm}
      top_bars: {size: 28 mm, spacing: 225 mm}
      stirrups: {size: 20 mm, spacing: 300 mm}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 1.5 m, compression: 2000 kN, tension: 1100 kN}

supports:  # in order along the bridge
  - type: abutment
    name: Abut 1
    seat: 750 mm
    # Each direction is free, fixed, a stiffness such as 25 kN/mm, or a seat with a gap:
    longitudinal: {gap: 50 mm, backwall: {height: 1.7 m, width: 13 m}}
    transverse: {gap: 25 mm, shear_keys: {strength: 1300 kN}}

  - type: bent
    name: Bent 2
    connection: monolithic  # or pinned
    foundation: fixed  # or pinned
    columns:
      section: column
      count: 2
      spacing: 6.7 m
      height: 7.3 m  # clear height
      anchorage: {cap: 1.4 m, footing: 1.2 m}  # embedded length of the column bars

  - type: bent
    name: Bent 3
    columns:
      section: column
      count: 2
      spacing: 6.7 m
      height: 7.6 m
      anchorage: {cap: 1.4 m, footing: 1.2 m}

  - type: abutment
    name: Abut 4
    seat: 750 mm
    longitudinal: {gap: 50 mm, backwall: {height: 1.7 m, width: 13 m}}
    transverse: {gap: 25 mm, shear_keys: {strength: 1300 kN}}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all
criteria: {importance: other, service_movement: 40 mm}  # of a seat, from prestress, creep, shrinkage and temperature

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
