source: Seismic Bridge Design Applications, Part One (FHWA-SA-97-017)
values:  # `at` is a path into summary.json
  - {what: Period of mode 1, at: [modes, 0, period], published: 0.807 s, within: 0.04}
  - {what: Period of mode 2, at: [modes, 1, period], published: 0.445 s, within: 0.04}
  - {what: Period of mode 3, at: [modes, 2, period], published: 0.220 s, within: 0.04}
  - {what: Period of mode 4, at: [modes, 3, period], published: 0.176 s, within: 0.04}
  - {what: Period of mode 5, at: [modes, 4, period], published: 0.127 s, within: 0.04}
  - {what: Longitudinal mass in mode 1, at: [modes, 0, mass_x], published: 0.931, within: 0.04}
  - {what: Transverse mass in mode 4, at: [modes, 3, mass_y], published: 0.889, within: 0.04}
  - {what: Longitudinal displacement, at: [supports, Bent, elastic, longitudinal], published: 0.24 ft, within: 0.06}
  - {what: Support length, at: [checks, {id: support-length}, demand], published: 22.5 in, within: 0.002}
  - what: "Uniform-load period, longitudinal"
    of: archive
    set: [criteria.method=uniform-load, model.p_delta=false]
    at: [static, period, 0]
    published: 0.794 s
    within: 0.01
    note: Without P-delta, as in its hand model.
  - what: "Single-mode period, transverse"
    of: archive
    set: [criteria.method=single-mode, model.p_delta=false]
    at: [static, period, 1]
    published: 0.172 s
    within: 0.01
