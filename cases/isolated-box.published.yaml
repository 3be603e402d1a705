source: Bridge Engineering Handbook, 2nd ed., Seismic Design, 12.6, iterated to the end
values:  # `at` is a path into summary.json
  - {what: "Deck displacement, longitudinal", at: [isolation, longitudinal, displacement], published: 9.958 in, within: 0.005}
  - {what: "Effective period, longitudinal", at: [isolation, longitudinal, period], published: 2.745 s, within: 0.005}
  - {what: "Deck displacement, transverse", at: [isolation, transverse, displacement], published: 9.979 in, within: 0.005}
