# Three spans on lead-rubber isolators. Edit it, then:  quakespan run bridge.yaml
# Every dimension carries its unit, in any mix: 2.1 m, 450 mm, 30 MPa, 7 ft, 4 ksi.
# x is longitudinal (along the bridge), y is transverse, and z is up.
schema: 1
name: Three-span isolated bridge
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
    diameter: 1.5 m
    concrete: concrete
    cover: 50 mm  # clear cover to the hoops
    bars: {count: 26, size: 36 mm, steel: rebar}
    transverse: {type: hoop, size: 25 mm, spacing: 140 mm, steel: rebar}

deck:  # continuous. Its properties and self-weight come from its shape.
  spans: [30 m, 40 m, 30 m]
  concrete: concrete
  width: 12 m
  depth: 1.7 m
  shape: {type: box, cells: 3, slab: 200 mm, soffit: 180 mm, web: 300 mm, overhang: 1.2 m}
  superimposed: 35 kN/m  # barriers and surfacing

defaults:  # for every support of a type
  bent:
    bearings:  # or friction-pendulum, with a radius and a friction. Properties are those of one bearing.
      type: lead-rubber
      count: 2
      qd: 220 kN  # characteristic strength: the force at zero displacement
      kd: 2.4 kN/mm  # post-yield stiffness; leave it out to size it with: quakespan design bridge.yaml --method isolation
      capacity: 400 mm
      # bounds: {qd: [0.9, 1.3], kd: [0.9, 1.1]}  # adds a lower-bound and an upper-bound run
      rubber: {diameter: 1 m, layers: 18, layer_thickness: 12 mm, shear_modulus: 0.7 MPa}
      rating: {axial: 16000 kN, displaced_axial: 6700 kN, displaced_at: 400 mm, rotation: 1.5 deg}  # as tested
      service: {live_load: 670 kN, lateral: 70 kN, rotation: 0.2 deg}
    connection_strength: {longitudinal: 2700 kN, transverse: 2700 kN, uplift: 1800 kN}  # all the support's bolts together
    columns:
      section: column
      count: 2
      spacing: 6 m
      anchorage: {cap: 1.35 m, footing: 1.2 m}  # embedded length of the column bars
    cap:  # below the soffit
      depth: 1.5 m
      width: 2.1 m
      weight: 750 kN
      top_bars: {count: 30, size: 36 mm}
      bottom_bars: {count: 22, size: 36 mm}
      stirrups: {size: 20 mm, legs: 6, spacing: 150 mm}
    footing:  # under each column
      length: 5.5 m
      width: 5.5 m
      thickness: 1.5 m
      bars: {size: 36 mm, spacing: 175 mm}
      top_bars: {size: 28 mm, spacing: 225 mm}
      stirrups: {size: 20 mm, spacing: 300 mm}  # single legs, each way
      piles: {rows: 4, per_row: 4, spacing: 1.5 m, compression: 2000 kN, tension: 1100 kN}
  abutment:
    seat: 900 mm
    bearings:
      type: lead-rubber
      count: 2
      qd: 80 kN
      kd: 1.2 kN/mm
      capacity: 400 mm
      rubber: {diameter: 700 mm, layers: 18, layer_thickness: 12 mm, shear_modulus: 0.7 MPa}
      rating: {axial: 6200 kN, displaced_axial: 2200 kN, displaced_at: 400 mm, rotation: 1.5 deg}
      service: {live_load: 360 kN, lateral: 25 kN, rotation: 0.2 deg}
    connection_strength: {longitudinal: 1300 kN, transverse: 1300 kN, uplift: 900 kN}
    wall:
      height: 3.6 m
      thickness: 900 mm
      bars: {size: 25 mm, spacing: 300 mm}
      fill: {unit_weight: 19 kN/m^3, friction_angle: 34 deg}

supports:  # in order along the bridge; heights are clear
  - {type: abutment, name: Abut 1}
  - {type: bent, name: Bent 2, columns: {height: 6 m}}
  - {type: bent, name: Bent 3, columns: {height: 6.5 m}}
  - {type: abutment, name: Abut 4}

codes: [aashto-isolation]

# For nonlinear response histories, name record files, relative to this one. For them to count, this code needs three
# motions of three components, with fit: scale or match; or use  motions: {synthetic: {count: 3}}
# motions:
#   records:
#     - {name: El Centro, longitudinal: ELC180.AT2, transverse: ELC270.AT2, scale: 1.5}
