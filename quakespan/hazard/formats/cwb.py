"""The text format of Taiwan's Central Weather Bureau: `#Key: value` lines, then the time and three components."""

import re
from collections.abc import Iterator

from quakespan.hazard.formats.listing import NUMBER, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_NAMES = {"U": "Up", "N": "N", "E": "E"}


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the Central Weather Bureau's format."""
    return bool(listing.find(r"^#Earthquake Information", within=5) and listing.find(r"^#Origin Time\(GMT", within=8))


def read(listing: Listing) -> Iterator[Record]:
    """Read each component of a Central Weather Bureau file."""

    def field(key: str, what: str) -> tuple[int, str]:
        index, found = listing.need(rf"^#{key}[^:]*:\s*(\S.*)", what)
        return index, found[1].strip()

    rate = number(field("SampleRate", "the sampling rate")[1])
    duration = number(field("RecordLength", "the duration")[1])
    if not (0 < rate < 1e6 and 0 < duration < 1e6):
        raise listing.error("the sampling rate or the duration is not plausible")
    line, text = field("AmplitudeUnit", "the unit")
    unit = listing.stated_unit(text.split()[0], line)
    components = re.findall(r"([UNE])\([-+]\)", field("DataSequence", "the components")[1].upper())
    start = field("Data(?=:)", "its last line")[0] + 1
    width = len(components) + 1
    times, *channels = listing.last_block(start, round(rate * duration) * width, 10).reshape(-1, width).T
    if not channels or len(times) < 2 or abs((times[-1] - times[0]) * rate - (len(times) - 1)) > 0.5:
        raise listing.error("the times do not follow the header's sampling rate", index=start)
    recording = f"{field('Origin Time', 'the time')[1]} {field('StationCode', 'the station')[1]}"
    for component, values in zip(components, channels, strict=True):
        extremes = listing.find(rf"^#AmplitudeMAX\. {component}: *({NUMBER})~ *({NUMBER})")
        cautions = (
            peak_mismatch_warning(values, max(abs(number(text)) for text in extremes[1].groups())) if extremes else ()
        )
        yield listing.record(values, 1 / rate, unit, _NAMES[component], recording, cautions)
