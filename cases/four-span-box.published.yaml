source: Bridge Engineering Handbook, 2nd ed., Seismic Design, chapter 8
only: spectrum,pushover
values:  # `at` is a path into summary.json
  - {what: Total weight, at: [weight], published: 7070 kip, within: 0.005}
  - what: Dead load on Bent 2
    at: [supports, Bent 2, axial_load]
    published: 1755 kip
    within: 0.02
  - what: Dead load on Bent 4
    at: [supports, Bent 4, axial_load]
    published: 1870 kip
    within: 0.02
  - what: Main transverse period
    at: [modes, 0, period]
    published: 0.902 s
    within: 0.1
    note: The book takes a rigid deck on cantilevers, with no torsional restraint from the deck.
  - what: "Shear ratio of Bent 2, longitudinal"
    at: [checks, {id: shear, component: Bent 2, direction: longitudinal}, ratio]
    published: 1.044
    within: 0.02
    note: Reworked with the ductility of its own Table 8.23. The book passes this bent with a wrong one.
