source: Bridge Engineering Handbook, 2nd ed., Seismic Design, 6.4.2
values:  # `at` is a path into what `quakespan design --json` prints
  - {what: "Design displacement, longitudinal", of: design, at: [longitudinal, displacement], published: 0.326 m, within: 0.01}
  - {what: "Damping, longitudinal", of: design, at: [longitudinal, damping], published: 14.7 %, within: 0.01}
  - what: "Base shear, longitudinal"
    of: design
    at: [longitudinal, base_shear]
    published: 14950 kN
    within: 0.01
    note: The book only draws its spectrum, and ours is taken from its solutions.
