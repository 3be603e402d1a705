"""The COSMOS strong-motion format, version 1.20: raw counts (V0), and uncorrected or corrected acceleration."""

import re
from collections.abc import Iterator

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import UNCORRECTED, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_START = r"\(Format v\d+\.\d+ with +\d+ text lines\)"
_LAYOUT = r"Format *= *\(\d*[IFEG]([1-9]\d?)"
# Places in the header of reals, from 0.
_MICROVOLTS_PER_COUNT, _VOLTS_PER_G, _GAIN, _STEP_MS, _PEAK = 21, 41, 46, 61, 63
_UNKNOWN = -999.0


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the COSMOS format."""
    return bool(listing.find(_START, within=5))


def read(listing: Listing) -> Iterator[Record]:
    """Read each channel of acceleration in a COSMOS file, skipping any velocity and displacement."""
    form = re.compile(_START, re.IGNORECASE | re.ASCII)
    starts = [index for index, line in enumerate(listing.lines) if "(" in line and form.search(line[:300])]
    kinds = [re.search(r"veloc|displ|response spectr\w+", listing.line(start), re.IGNORECASE) for start in starts]
    if all(kinds) and kinds[0]:
        raise listing.not_acceleration(kinds[0][0], starts[0])
    for start, kind in zip(starts, kinds, strict=True):
        if not kind:
            yield _channel(listing, start)


def _channel(listing: Listing, start: int) -> Record:
    index, size = listing.need(rf"(\d+) +Real.header values.*{_LAYOUT}", "its real values", start)
    reals, index = listing.block(index + 1, number(size[1]), int(size[2]))
    if len(reals) <= _PEAK:
        raise listing.error("the header is cut short: it does not give the step", index=index - 1)
    index, data = listing.need(rf"^ *(\d+) .*units *= *([^\s(,]+).*{_LAYOUT}", "the number of points", index, 500)
    values, end = listing.block(index + 1, number(data[1]), int(data[3]))
    closing = listing.find(r"End-of-data(?: for +Chan *(\w+))?", end, 3)
    if not closing:
        if end < len(listing.lines) and listing.numbers(end):
            raise listing.runs_on(len(values), end)
        raise listing.error("the file is cut short: a channel has no closing line", index=end - 1)
    cautions = peak_mismatch_warning(values, reals[_PEAK]) if reals[_PEAK] != _UNKNOWN else ()
    if data[2].lower().startswith("count"):
        unit = listing.unit or 1.0
        values = (values - values.mean()) * _g_per_count(listing, reals, start) / unit
        cautions += ("it holds raw counts, from which only the mean was removed",)
    else:
        unit = listing.stated_unit(data[2], index)
        if listing.find(r"^\s*Uncorrected", start, 1):
            cautions += (UNCORRECTED,)
    code = closing[1][1]
    sensor = listing.find(r"Sta Chan *([\d?]+): *(\d+ +Deg|\w*)(?:.*Location:(.*))?", start, 15)
    if code and not code.isdigit():
        name = code
    elif sensor:
        name = f"Chan {sensor[1][1]}: {sensor[1][2]}"
    else:
        name = "1"
    recording = f"{listing.line(start + 3)} {listing.line(start + 4)} {(sensor and sensor[1][3]) or ''}"
    return listing.record(values, float(reals[_STEP_MS]) / 1000, unit, name, recording, cautions)


def _g_per_count(listing: Listing, reals: Array, start: int) -> float:
    microvolts, sensitivity, gain = reals[[_MICROVOLTS_PER_COUNT, _VOLTS_PER_G, _GAIN]].tolist()
    factors = (microvolts, sensitivity, 1.0 if gain == _UNKNOWN else gain)
    if not all(1e-9 < factor < 1e9 for factor in factors):
        raise listing.error("the header gives no unit for its counts", "give the corrected file (V2)", start)
    return float(1e-6 * factors[0] / (factors[1] * factors[2]))
