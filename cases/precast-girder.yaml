# An invented bridge: three spans of precast girders, each girder on its own pads, over two-column bents with drop caps.
schema: 1
name: Precast girders on drop caps
units: us
site: {as: 0.35, sds: 0.85, sd1: 0.5, site_class: D}
materials:
  concrete: {type: concrete, fc: 4 ksi}
  girder concrete: {type: concrete, fc: 7 ksi}
  rebar: {type: rebar, grade: A706}
sections:
  column:
    type: circular
    diameter: 4 ft
    concrete: concrete
    cover: 2 in
    bars: {count: 18, size: "#10", steel: rebar}
    transverse: {type: spiral, size: "#6", spacing: 4 in, steel: rebar}
deck:
  spans: [85 ft, 100 ft, 85 ft]
  concrete: concrete
  width: 42 ft
  shape: {type: precast, girder: AASHTO IV, girders: 5, spacing: 8.5 ft, slab: 8 in, concrete: girder concrete}
  superimposed: 2.2 kip/ft  # barriers, surfacing and diaphragms
defaults:
  bent:  # the girders are made continuous over the bents, where concrete blocks hold them transversely
    columns: {section: column, count: 2, spacing: 22 ft, anchorage: {cap: 50 in, footing: 48 in}}
    cap:
      stiffness: cracked
      width: 6.5 ft
      depth: 5 ft
      weight: 205 kip
      top_bars: {count: 16, size: "#11"}
      bottom_bars: {count: 14, size: "#11"}
      side_bars: {count: 6, size: "#8"}
      stirrups: {size: "#6", legs: 4, spacing: 6 in}
      joint: {hoop_ratio: 0.01, vertical: 5 in^2, inside: 4 in^2, longitudinal: 6 in^2}
    bearings:
      type: elastomeric
      at: girders
      shear_modulus: 130 psi
      area: 480 in^2
      thickness: 3.5 in
      vertical_stiffness: 3500 kip/in
      capacity: 5.25 in  # a shear strain of 150%
    transverse: fixed
    connection_strength: {longitudinal: 450 kip, transverse: 850 kip}
    footing:  # under each column
      length: 15 ft
      width: 15 ft
      thickness: 5 ft
      bars: {size: "#10", spacing: 8 in}
      top_bars: {size: "#9", spacing: 9 in}
      stirrups: {size: "#5", spacing: 12 in}
      piles: {rows: 4, per_row: 4, spacing: 4 ft, compression: 300 kip, tension: 120 kip}
  abutment:
    seat: 30 in
    bearings:
      type: elastomeric
      at: girders
      shear_modulus: 130 psi
      area: 264 in^2
      thickness: 4 in
      vertical_stiffness: 1500 kip/in
      friction: 0.4
      capacity: 6 in
    longitudinal: {gap: 2 in, backwall: {height: 5.5 ft, width: 42 ft, curve: hyperbolic}}
    transverse: {gap: 1 in, shear_keys: {strength: 300 kip}}
    connection_strength: {longitudinal: 750 kip}  # the check counts the force on the backwall too
    resistance: {piles: 480 kip, wingwall: 60 kip}
    wall:
      height: 14 ft
      thickness: 3.5 ft
      bars: {size: "#9", spacing: 8 in}
      fill: {unit_weight: 120 pcf, friction_angle: 34 deg}
supports:
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Bent 2, columns: {height: 22 ft}}
  - {type: bent, name: Bent 3, columns: {height: 24 ft}}
  - {type: abutment, name: Abut 4}
