source: California Strong Motion Instrumentation Program, station 01336, Imperial Valley earthquake of 15 October 1979
# The period is the description's main transverse mode, since one measured from footing to deck includes the embankments.
# The peak is of the deck over the pier, with each abutment driven by the motion recorded on the embankment.
period: {least: 0.35, most: 0.43}  # s; peaks of the transfer function from footing to deck, in windows of 5 and 10 s
peak_within: 0.2
channels:  # all transverse
  base: CHAN02.V2
  deck: CHAN07.V2
  # The north embankment's own channel is on another recorder, with another clock and other filters.
  crests: {South: CHAN11.V2, North: CHAN11.V2}
strong_shaking:  # the same record, with the fill softening by Painter Street's rule
  earthquake: 1979
  source: California Strong Motion Instrumentation Program, station 01336
  folder: meloland
  base: CHAN02.V2
  deck: CHAN07.V2
  small_strain_modulus: 19.4 MPa
  period: 0.39  # s; the middle of the range above
