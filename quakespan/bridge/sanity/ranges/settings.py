"""The usual ranges of the keys of the site, the criteria and the analyses' settings."""

from quakespan.bridge.keys import criteria, fragility, movements, settings, variation
from quakespan.bridge.keys.code_site import code_sites
from quakespan.bridge.sanity.ranges.common import (
    COLUMN,
    DAMAGE,
    RangeTable,
    each,
)
from quakespan.bridge.sanity.usual_range import (
    ANY,
    ONE_SECOND_ACCELERATION,
    PEAK_ACCELERATION,
    SHORT_PERIOD_ACCELERATION,
    Range,
)

RANGES: RangeTable = {
    settings.AashtoSpectrumKeys: {
        **each("pga as_", PEAK_ACCELERATION), **each("ss sds", SHORT_PERIOD_ACCELERATION),
        **each("s1 sd1", ONE_SECOND_ACCELERATION),
    },
    settings.GeneralSiteKeys: {"tl": Range(0, 0, 20, 100), "fault_distance": Range(0, 50, 1e6, 2e7)},
    **{keys: ranges for code in code_sites().values() for keys, ranges in code.ranges.items()},
    criteria.Criteria: {"service_movement": Range(0, 0.001, 0.6, 3)},
    movements.Movements: {"fixed_points": Range(0, 0, ANY, ANY)},
    criteria.Search: {"spacings": Range(0.003, 0.02, 0.62, 3), "diameters": COLUMN},
    settings.DisplacementSpectrum: {
        "corner_period": Range(0.1, 0.5, 20, 100), "corner_displacement": Range(0.002, 0.02, 3, 20),
    },
    settings.ModelOptions: {"damping": Range(0, 0.002, 0.1, ANY)},
    settings.DesignLimits: {
        "drift": Range(0, 0.002, 0.08, ANY), "ductility": Range(0.1, 1, 10, ANY),
        "neutral_axis": Range(0.003, 0.02, 4, 20), "abutment_displacement": Range(0, 0, 1, 5),
    },
    variation.Variation: {"wave_speed": Range(0, 100, 20e3, 500e3)},
    variation.FaultOffset: each("longitudinal transverse vertical", Range(0, 0.005, 10, 30)),
    fragility.BearingLimits: {"movement": DAMAGE},
    fragility.SeatLimits: {"opening": DAMAGE},
    fragility.AbutmentLimits: each("passive transverse", DAMAGE),
}  # fmt: skip
