# A curved viaduct on single columns and piles. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 2.1 m, 450 mm, 30 MPa, 7 ft, 4 ksi.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Six-span viaduct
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
    diameter: 2.1 m
    concrete: concrete
    cover: 50 mm  # clear cover to the hoops
    bars: {count: 42, size: 40 mm, steel: rebar}
    transverse: {type: hoop, size: 25 mm, spacing: 100 mm, steel: rebar}
  pile:
    {type: circular, diameter: 600 mm, concrete: concrete, cover: 75 mm, bars: {count: 12, size: 32 mm, steel: rebar},
     transverse: {type: spiral, size: 12 mm, spacing: 100 mm, steel: rebar}}

soils:
  alluvium:
    layers:  # from the ground down
      - {type: stiff-clay, thickness: 5 m, unit_weight: 19 kN/m^3, su: 100 kPa}
      - {type: sand, thickness: 20 m, unit_weight: 20 kN/m^3, friction_angle: 36 deg}

deck:  # continuous. A span may be a mapping, such as {length: 42 m, hinge: {at: 8 m, gap: 50 mm, seat: 900 mm}}
  spans: [33 m, 42 m, 42 m, 42 m, 42 m, 33 m]
  radius: 450 m  # in plan; positive turns left
  grade: 0.02
  concrete: concrete
  width: 11 m
  depth: 1.8 m
  # The section's properties and self-weight come from its shape:
  shape: {type: box, cells: 2, slab: 230 mm, soffit: 180 mm, web: 300 mm, overhang: 1.8 m}
  superimposed: 32 kN/m  # barriers and surfacing

defaults:  # for every support of a type; a support's own keys win
  abutment:
    seat: 1.1 m
    longitudinal: {gap: 75 mm}  # then the backfill, as high and as wide as the deck
    transverse: {gap: 25 mm, shear_keys: {strength: 1300 kN}}
    # The remaining keys are for the checks of the load path.
    resistance: {piles: 2200 kN, wingwall: 270 kN}
    connection_strength: {uplift: 4000 kN}
    wall:
      height: 3.6 m
      thickness: 900 mm
      bars: {size: 25 mm, spacing: 300 mm}
      fill: {unit_weight: 19 kN/m^3, friction_angle: 34 deg}
  bent:
    columns: {section: column, anchorage: {cap: 1.65 m, footing: 1.65 m}}  # embedded length of the column bars
    foundation: {type: piles, soil: alluvium, section: pile, length: 18 m, rows: 5, per_row: 5, spacing: 1.8 m}
    footing:  # the pile cap, and the resistance of one pile
      length: 8.4 m
      width: 8.4 m
      thickness: 2.1 m
      bars: {size: 36 mm, spacing: 125 mm}
      top_bars: {size: 28 mm, spacing: 225 mm}
      stirrups: {size: 20 mm, spacing: 300 mm}  # single legs, each way
      piles: {compression: 2000 kN, tension: 1100 kN}
    cap:  # within the deck
      width: 3 m
      top_bars: {count: 44, size: 36 mm}
      bottom_bars: {count: 24, size: 36 mm}
      stirrups: {size: 20 mm, legs: 8, spacing: 150 mm}
      joint:  # around the column
        {hoop_ratio: 0.01, vertical: 12000 mm^2, inside: 5000 mm^2, horizontal: 6000 mm^2, longitudinal: 5000 mm^2,
         side_face: 5000 mm^2}
    deck_strength: {hogging: 68000 kN-m, sagging: 27000 kN-m, mild_steel: 9500 kN-m}  # of the deck's whole width

supports:  # in order along the bridge; heights are clear
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Bent 2, columns: {height: 11 m}}
  - {type: bent, name: Bent 3, columns: {height: 11.5 m}}
  - {type: bent, name: Bent 4, columns: {height: 12 m}}
  - {type: bent, name: Bent 5, columns: {height: 11.5 m}}
  - {type: bent, name: Bent 6, columns: {height: 11 m}}
  - {type: abutment, name: Abut 7}

codes: [aashto-guide]  # or several, such as aashto-lrfd and caltrans-sdc; or all

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
