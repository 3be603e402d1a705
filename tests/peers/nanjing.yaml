# The levee crossing of Nanjing's fifth bridge, from the midas Civil model in github.com/HaoxinGuo/Midas2OpenSee.
# Every value is the source's. The deck is linear between the sections that are kept here, and each step takes 10 mm.
name: Nanjing levee crossing
codes: []
sections:
  pile cap: {type: elastic, E: 31.5 GPa, area: 67.24 m^2, inertia: 376.8 m^4, j: 641.4 m^4, weight: 1681 kN/m}
  pier:
    type: elastic
    E: 32.5 GPa
    area: 13.795 m^2
    inertia: {longitudinal: 5.169 m^4, transverse: 48.56 m^4}
    j: 16.235 m^4
    weight: 344.9 kN/m
  flare:  # the middle of the taper: 7.5 by 2.7 m
    type: elastic
    E: 32.5 GPa
    area: 20.25 m^2
    inertia: {longitudinal: 12.30 m^4, transverse: 94.92 m^4}
    j: 38.1 m^4
    weight: 506.3 kN/m
  head:  # 8.3 by 3 m
    type: elastic
    E: 32.5 GPa
    area: 24.9 m^2
    inertia: {longitudinal: 18.68 m^4, transverse: 142.9 m^4}
    j: 57.7 m^4
    weight: 622.5 kN/m
deck:
  modulus: 34.5 GPa
  width: 18.65 m
  depth: 2.2 m
  weight: 257.9 kN/m
  properties: {area: 10.32 m^2, i_vertical: 7.43 m^4, i_lateral: 223.6 m^4, j: 15.8 m^4, centroid: 1.405 m}
  spans:
    - length: 42 m
      stations:
        - at: 0 m
          <<: &end-block
            depth: 2.200 m
            weight: 607.8 kN/m
            properties: {area: 24.31 m^2, i_vertical: 11.08 m^4, i_lateral: 353.5 m^4, j: 31.8 m^4, centroid: 1.234 m}
        - {at: 2.7 m, <<: *end-block}
        - at: 2.71 m
          <<: &thick-web
            depth: 2.200 m
            weight: 304.1 kN/m
            properties: {area: 12.17 m^2, i_vertical: 7.99 m^4, i_lateral: 250.3 m^4, j: 19.9 m^4, centroid: 1.344 m}
        - {at: 7.8 m, <<: *thick-web}
        - at: 7.81 m
          <<: &shallow
            depth: 2.200 m
            weight: 257.9 kN/m
            properties: {area: 10.32 m^2, i_vertical: 7.43 m^4, i_lateral: 223.6 m^4, j: 15.8 m^4, centroid: 1.405 m}
        - at: 15.4 m
          <<: &quarter
            depth: 2.714 m
            weight: 259.9 kN/m
            properties: {area: 10.40 m^2, i_vertical: 13.09 m^4, i_lateral: 198.7 m^4, j: 23.3 m^4, centroid: 1.557 m}
        - at: 15.41 m
          <<: &thin-diaphragm
            depth: 2.714 m
            weight: 597.8 kN/m
            properties: {area: 23.91 m^2, i_vertical: 18.67 m^4, i_lateral: 335.7 m^4, j: 48.2 m^4, centroid: 1.487 m}
        - {at: 16.2 m, <<: *thin-diaphragm}
        - {at: 16.21 m, <<: *quarter}
        - at: 27.9 m
          <<: &haunch
            depth: 3.282 m
            weight: 314.3 kN/m
            properties: {area: 12.57 m^2, i_vertical: 23.14 m^4, i_lateral: 240.2 m^4, j: 36.4 m^4, centroid: 1.882 m}
        - at: 27.91 m
          <<: &diaphragm
            depth: 3.282 m
            weight: 722.9 kN/m
            properties: {area: 28.91 m^2, i_vertical: 33.01 m^4, i_lateral: 405.9 m^4, j: 81.4 m^4, centroid: 1.798 m}
        - {at: 28.5 m, <<: *diaphragm}
        - {at: 28.51 m, <<: *haunch}
        - at: 39 m
          <<: &deep
            depth: 4.331 m
            weight: 363.3 kN/m
            properties: {area: 14.53 m^2, i_vertical: 47.91 m^4, i_lateral: 251.4 m^4, j: 58.4 m^4, centroid: 2.302 m}
        - at: 39.01 m
          <<: &pier-block
            depth: 4.505 m
            weight: 1092.3 kN/m
            properties: {area: 43.69 m^2, i_vertical: 83.14 m^4, i_lateral: 492.0 m^4, j: 204.7 m^4, centroid: 2.487 m}
        - {at: 42 m, <<: *pier-block}
    - length: 78 m
      stations:
        - {at: 0 m, <<: *pier-block}
        - {at: 3 m, <<: *pier-block}
        - {at: 3.01 m, <<: *deep}
        - {at: 13.5 m, <<: *haunch}
        - {at: 13.51 m, <<: *diaphragm}
        - {at: 14.1 m, <<: *diaphragm}
        - {at: 14.11 m, <<: *haunch}
        - {at: 25.8 m, <<: *quarter}
        - {at: 25.81 m, <<: *thin-diaphragm}
        - {at: 26.6 m, <<: *thin-diaphragm}
        - {at: 26.61 m, <<: *quarter}
        - {at: 37.4 m, <<: *shallow}
        - {at: 37.41 m, <<: *thick-web}
        - {at: 40.6 m, <<: *thick-web}
        - {at: 40.61 m, <<: *shallow}
        - {at: 51.4 m, <<: *quarter}
        - {at: 51.41 m, <<: *thin-diaphragm}
        - {at: 52.2 m, <<: *thin-diaphragm}
        - {at: 52.21 m, <<: *quarter}
        - {at: 63.9 m, <<: *haunch}
        - {at: 63.91 m, <<: *diaphragm}
        - {at: 64.5 m, <<: *diaphragm}
        - {at: 64.51 m, <<: *haunch}
        - {at: 75 m, <<: *deep}
        - {at: 75.01 m, <<: *pier-block}
        - {at: 78 m, <<: *pier-block}
    - length: 42 m
      stations:
        - {at: 0 m, <<: *pier-block}
        - {at: 3 m, <<: *pier-block}
        - {at: 3.01 m, <<: *deep}
        - {at: 13.5 m, <<: *haunch}
        - {at: 13.51 m, <<: *diaphragm}
        - {at: 14.1 m, <<: *diaphragm}
        - {at: 14.11 m, <<: *haunch}
        - {at: 25.8 m, <<: *quarter}
        - {at: 25.81 m, <<: *thin-diaphragm}
        - {at: 26.6 m, <<: *thin-diaphragm}
        - {at: 26.61 m, <<: *quarter}
        - {at: 34.2 m, <<: *shallow}
        - {at: 34.21 m, <<: *thick-web}
        - {at: 39.3 m, <<: *thick-web}
        - {at: 39.31 m, <<: *end-block}
        - {at: 42 m, <<: *end-block}
defaults:
  bent:
    columns: {section: head}
    bearings:
      type: sliding
      friction: 0
      guided: longitudinal
      count: 2
      spacing: 6.6 m
      vertical_stiffness: 1e7 kN/m
      lateral_stiffness: 1e7 kN/m
supports:  # each cap is the height of the bearings and their plinths
  - type: bent
    name: P1
    columns:
      height: 26.82 m
      segments: [{length: 3 m, section: pile cap}, {length: 21.62 m, section: pier}, {length: 1.2 m, section: flare}]
    cap: {depth: 0.59 m, weight: 0}
    added_mass: {weight: 944.158 t, directions: [transverse, vertical]}
  - type: bent
    name: P2
    columns:
      height: 15.92 m
      segments: [{length: 3 m, section: pile cap}, {length: 10.72 m, section: pier}, {length: 1.2 m, section: flare}]
    cap: {depth: 0.73 m, weight: 0}
  - type: bent
    name: P3
    columns:
      height: 10.72 m
      segments: [{length: 3 m, section: pile cap}, {length: 5.52 m, section: pier}, {length: 1.2 m, section: flare}]
    cap: {depth: 0.73 m, weight: 0}
    bearings: {guided: fixed}
  - type: bent
    name: P4
    columns:
      height: 27.22 m
      segments: [{length: 3 m, section: pile cap}, {length: 21.22 m, section: pier}, {length: 1.2 m, section: flare}]
    cap: {depth: 0.62 m, weight: 0}
    added_mass: {weight: 944.158 t, directions: [transverse, vertical]}
model: {torsion_factor: 1, deck_roll_mass: false, p_delta: false}
