source: Shafiei-Tehrany, Nonlinear Dynamic and Static Analysis of I-5 Ravenna Bridge (2008)
values:  # Table B.14; `at` is the section, its axial load, and a key of what `quakespan section --json` prints
  - {what: Pile's moment at 133 kip, of: section, at: [pile, 133 kip, peak_moment], published: 24040 kip-in, within: 0.1}
  - {what: Pile's moment at 266 kip, of: section, at: [pile, 266 kip, peak_moment], published: 26050 kip-in, within: 0.1}
  - {what: Pile's moment at 532 kip, of: section, at: [pile, 532 kip, peak_moment], published: 29590 kip-in, within: 0.1}
# Tables 6.2 and 7.1. Periods in s. Displacements in inches, of the deck at bent 10; fema440 is under the 975-year spectrum.
# The thesis only draws its head springs. Ours are the plug's cracked stiffness over its 4 ft, and are assumed.
# Its bearings are stiff in rotation, which is what lets those springs act longitudinally.
runs:
  - name: loose, pinned
    set:
      - defaults.bent.foundation.soil=loose
      - defaults.abutment.foundation.soil=loose
    longitudinal: {period: 1.366, mass: 0.528, first_yield: 6.92, limit: 11.19, fema440: 6.68}
    transverse: {period: 1.322, mass: 0.549, first_yield: 6.96, limit: 11.39, fema440: 8.65}
    within: {period: 0.1, first_yield: 0.3}
  - name: dense, pinned
    set:
      - defaults.bent.foundation.soil=dense
      - defaults.abutment.foundation.soil=dense
    longitudinal: {period: 1.04, mass: 0.399, first_yield: 3.58, limit: 7.61, fema440: 3.08}
    transverse: {period: 0.94, mass: 0.562, first_yield: 3.45, limit: 7.39, fema440: 5.5}
    within: {period: 0.1, first_yield: 0.3}
  - name: clay, pinned
    set:
      - defaults.bent.foundation.soil=clay
      - defaults.abutment.foundation.soil=clay
    longitudinal: {period: 1.02, mass: 0.446, first_yield: 6.65, limit: 11.07, fema440: 4.46}
    transverse: {period: 0.97, mass: 0.482, first_yield: 6.75, limit: 11.19, fema440: 7.13}
    within: {period: 0.1, first_yield: 0.3}  # first yield is missed: see docs/validation.md
  - name: loose, head springs
    set:
      - defaults.bent.foundation.soil=loose
      - defaults.abutment.foundation.soil=loose
      - defaults.bent.columns.head=8e6 kip-in/rad
      - defaults.bent.bearings.rotation=fixed
    longitudinal: {period: 0.86, mass: 0.443, first_yield: 7.81, limit: 12.21, fema440: 2.73}
    transverse: {period: 0.76, mass: 0.688, first_yield: 6.8, limit: 11.49, fema440: 4.51}
  - name: dense, head springs
    set:
      - defaults.bent.foundation.soil=dense
      - defaults.abutment.foundation.soil=dense
      - defaults.bent.columns.head=8e6 kip-in/rad
      - defaults.bent.bearings.rotation=fixed
    longitudinal: {period: 0.67, mass: 0.326, first_yield: 3.05, limit: 6.58, fema440: 1.79}
    transverse: {period: 0.57, mass: 0.637, first_yield: 2.91, limit: 6.92, fema440: 3.02}
  - name: clay, head springs
    set:
      - defaults.bent.foundation.soil=clay
      - defaults.abutment.foundation.soil=clay
      - defaults.bent.columns.head=8e6 kip-in/rad
      - defaults.bent.bearings.rotation=fixed
    longitudinal: {period: 0.69, mass: 0.338, first_yield: 8.79, limit: 13.48, fema440: 2.17}
    transverse: {period: 0.55, mass: 0.663, first_yield: 8.11, limit: 13.42, fema440: 3.4}
study:  # Table 6.1, in loose sand with pinned heads. Each list is for EQ1, EQ2 and EQ3.
  spectra:  # stand-ins, since the thesis only draws its own: sd1 is deduced from its results, and the rest is rough
    EQ1: {as: 0.35, sds: 0.8, sd1: 0.36}
    EQ2: {as: 0.44, sds: 1.0, sd1: 0.48}
    EQ3: {as: 0.58, sds: 1.3, sd1: 0.6}
  peaks: {longitudinal: [7.115, 7.91, 9.913], transverse: [5.189, 9.553, 11.763]}  # in, of its response histories
  errors:  # %, of each method against those
    atc40-a: {longitudinal: [-32.0, -22.1, -23.5], transverse: [24.6, -16.5, -19.6]}
    atc40-b: {longitudinal: [-31.5, -21.0, -21.6], transverse: [26.7, -13.9, -14.7]}
    atc40-c: {longitudinal: [-30.9, -19.7, -18.8], transverse: [29.2, -9.3, -6.1]}
    newmark-hall: {longitudinal: [-35.3, -24.7, -23.4], transverse: [22.7, -10.7, -20.9]}
    krawinkler-nassar: {longitudinal: [-34.6, -24.1, -23.2], transverse: [23.8, -10.1, -19.2]}
    vidic: {longitudinal: [-33.8, -22.9, -21.9], transverse: [24.7, -9.0, -17.6]}
    miranda-bertero: {longitudinal: [-33.7, -22.7, -21.9], transverse: [24.9, -8.7, -17.0]}
    iwan-gates: {longitudinal: [-51.9, -37.5, -36.6], transverse: [1.5, -21.7, -19.9]}
    priestley: {longitudinal: [-47.1, -34.5, -33.8], transverse: [5.7, -19.9, -16.6]}
    kowalsky: {longitudinal: [-50.4, -37.4, -36.5], transverse: [1.3, -25.8, -20.1]}
    wje: {longitudinal: [-46.0, -32.9, -32.1], transverse: [8.7, -16.9, -14.3]}
    fema356: {longitudinal: [-37.0, -25.6, -25.0], transverse: [-7.7, -34.3, -32.6]}
    fema440: {longitudinal: [-29.4, -15.5, -16.9], transverse: [35.6, -9.5, -8.6]}
    fema440-cm: {longitudinal: [-36.6, -25.1, -24.6], transverse: [-6.9, -33.7, -32.0]}
    sdof: {longitudinal: [-27.1, -14.1, -20.2], transverse: [6.7, -23.1, -32.1]}
