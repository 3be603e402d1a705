# Three spans on lead-rubber isolators. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 7 ft, 27'-6", 2.1 m, 4 ksi, 30 MPa.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Three-span isolated bridge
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
    diameter: 5 ft
    concrete: concrete
    cover: 2 in  # clear cover to the hoops
    bars: {count: 26, size: "#11", steel: rebar}  # quote a size with #
    transverse: {type: hoop, size: "#7", spacing: 4.5 in, steel: rebar}

deck:  # continuous. Its properties and self-weight come from its shape.
  spans: [100 ft, 130 ft, 100 ft]
  concrete: concrete
  width: 40 ft
  depth: 5'-6"
  shape: {type: box, cells: 3, slab: 8 in, soffit: 7 in, web: 12 in, overhang: 4 ft}
  superimposed: 2.4 kip/ft  # barriers and surfacing

defaults:  # for every support of a type
  bent:
    bearings:  # or friction-pendulum, with a radius and a friction. Properties are those of one bearing.
      type: lead-rubber
      count: 2
      qd: 50 kip  # characteristic strength: the force at zero displacement
      kd: 14 kip/in  # post-yield stiffness; leave it out to size it with: quakespan design bridge.yaml --method isolation
      capacity: 16 in
      # bounds: {qd: [0.9, 1.3], kd: [0.9, 1.1]}  # adds a lower-bound and an upper-bound run
      rubber: {diameter: 40 in, layers: 18, layer_thickness: 0.5 in, shear_modulus: 100 psi}
      rating: {axial: 3600 kip, displaced_axial: 1500 kip, displaced_at: 16 in, rotation: 1.5 deg}  # as tested
      service: {live_load: 150 kip, lateral: 15 kip, rotation: 0.2 deg}
    connection_strength: {longitudinal: 600 kip, transverse: 600 kip, uplift: 400 kip}  # all the support's bolts together
    columns:
      section: column
      count: 2
      spacing: 20 ft
      anchorage: {cap: 54 in, footing: 48 in}  # embedded length of the column bars
    cap:  # below the soffit
      depth: 5 ft
      width: 7 ft
      weight: 170 kip
      top_bars: {count: 30, size: "#11"}
      bottom_bars: {count: 22, size: "#11"}
      stirrups: {size: "#6", legs: 6, spacing: 6 in}
    footing:  # under each column
      length: 18 ft
      width: 18 ft
      thickness: 5 ft
      bars: {size: "#11", spacing: 7 in}
      top_bars: {size: "#9", spacing: 9 in}
      stirrups: {size: "#6", spacing: 12 in}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 5 ft, compression: 450 kip, tension: 250 kip}
  abutment:
    seat: 36 in
    bearings:
      type: lead-rubber
      count: 2
      qd: 18 kip
      kd: 7 kip/in
      capacity: 16 in
      rubber: {diameter: 28 in, layers: 18, layer_thickness: 0.5 in, shear_modulus: 100 psi}
      rating: {axial: 1400 kip, displaced_axial: 500 kip, displaced_at: 16 in, rotation: 1.5 deg}
      service: {live_load: 80 kip, lateral: 6 kip, rotation: 0.2 deg}
    connection_strength: {longitudinal: 300 kip, transverse: 300 kip, uplift: 200 kip}
    wall:
      height: 12 ft
      thickness: 3 ft
      bars: {size: "#7", spacing: 12 in}
      fill: {unit_weight: 120 pcf, friction_angle: 34 deg}

supports:  # in order along the bridge; heights are clear
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Bent 2, columns: {height: 20 ft}}
  - {type: bent, name: Bent 3, columns: {height: 22 ft}}
  - {type: abutment, name: Abut 4}

codes: [aashto-isolation]

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
