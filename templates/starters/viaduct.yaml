# A curved viaduct on single columns and piles. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 7 ft, 27'-6", 2.1 m, 4 ksi, 30 MPa.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Six-span viaduct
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
    diameter: 7 ft
    concrete: concrete
    cover: 2 in  # clear cover to the hoops
    bars: {count: 36, size: "#14", steel: rebar}  # quote a size with #
    transverse: {type: hoop, size: "#8", spacing: 4 in, steel: rebar}
  pile:
    {type: circular, diameter: 2 ft, concrete: concrete, cover: 3 in, bars: {count: 12, size: "#10", steel: rebar},
     transverse: {type: spiral, size: "#4", spacing: 4 in, steel: rebar}}

soils:
  alluvium:
    layers:  # from the ground down
      - {type: stiff-clay, thickness: 15 ft, unit_weight: 120 pcf, su: 2 ksf}
      - {type: sand, thickness: 65 ft, unit_weight: 125 pcf, friction_angle: 36 deg}

deck:  # continuous. A span may be a mapping, such as {length: 140 ft, hinge: {at: 25 ft, gap: 2 in, seat: 36 in}}
  spans: [110 ft, 140 ft, 140 ft, 140 ft, 140 ft, 110 ft]
  radius: 1500 ft  # in plan; positive turns left
  grade: 0.02
  concrete: concrete
  width: 36 ft
  depth: 6 ft
  # The section's properties and self-weight come from its shape:
  shape: {type: box, cells: 2, slab: 9 in, soffit: 7 in, web: 12 in, overhang: 6 ft}
  superimposed: 2.2 kip/ft  # barriers and surfacing

defaults:  # for every support of a type; a support's own keys win
  abutment:
    seat: 42 in
    longitudinal: {gap: 3 in}  # then the backfill, as high and as wide as the deck
    transverse: {gap: 1 in, shear_keys: {strength: 300 kip}}
    # The remaining keys are for the checks of the load path.
    resistance: {piles: 480 kip, wingwall: 60 kip}
    connection_strength: {uplift: 900 kip}
    wall:
      height: 12 ft
      thickness: 3 ft
      bars: {size: "#7", spacing: 12 in}
      fill: {unit_weight: 120 pcf, friction_angle: 34 deg}
  bent:
    columns: {section: column, anchorage: {cap: 66 in, footing: 66 in}}  # embedded length of the column bars
    foundation: {type: piles, soil: alluvium, section: pile, length: 60 ft, rows: 5, per_row: 5, spacing: 6 ft}
    footing:  # the pile cap, and the resistance of one pile
      length: 28 ft
      width: 28 ft
      thickness: 7 ft
      bars: {size: "#11", spacing: 5 in}
      top_bars: {size: "#9", spacing: 9 in}
      stirrups: {size: "#6", spacing: 12 in}  # single legs, each way
      piles: {compression: 450 kip, tension: 250 kip}
    cap:  # within the deck
      width: 10 ft
      top_bars: {count: 44, size: "#11"}
      bottom_bars: {count: 24, size: "#11"}
      stirrups: {size: "#6", legs: 8, spacing: 6 in}
      joint:  # around the column
        {hoop_ratio: 0.01, vertical: 18 in^2, inside: 8 in^2, horizontal: 9 in^2, longitudinal: 8 in^2,
         side_face: 8 in^2}
    deck_strength: {hogging: 50000 kip-ft, sagging: 20000 kip-ft, mild_steel: 7000 kip-ft}  # of the deck's whole width

supports:  # in order along the bridge; heights are clear
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Bent 2, columns: {height: 36 ft}}
  - {type: bent, name: Bent 3, columns: {height: 38 ft}}
  - {type: bent, name: Bent 4, columns: {height: 40 ft}}
  - {type: bent, name: Bent 5, columns: {height: 38 ft}}
  - {type: bent, name: Bent 6, columns: {height: 36 ft}}
  - {type: abutment, name: Abut 7}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
