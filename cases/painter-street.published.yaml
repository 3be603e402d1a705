source: California Strong Motion Instrumentation Program, station 89324, record of 20 December 2021
# Compared as Meloland is, with no target. The upper sensor, on top of one column, is compared with the bent's centre.
period: {measured: 0.23}  # s; the peak of the transfer function from the column's base to its top
channels:  # all transverse
  base: CHAN003.V2
  deck: CHAN007.V2
  crests: {West: CHAN020.V2, East: CHAN017.V2}
strong_shaking:  # with the same inputs
  earthquake: 1992
  source: California Strong Motion Instrumentation Program, station 89324, Cape Mendocino earthquake of 25 April 1992
  folder: painter-street-1992
  base: CHAN003.V2
  deck: CHAN007.V2
  small_strain_modulus: 58 MPa
  period: 0.45  # s; the peak of the transfer function from the bent's base to the girder
  period_within: 0.2
  displacement_within: 0.3
  cracked_columns: sections.column.inertia=10.7 ft^4  # 0.35 of the gross; tried after the miss was seen
