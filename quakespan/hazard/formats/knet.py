"""The ASCII format of Japan's K-NET and KiK-net: counts, with a scale factor."""

from collections.abc import Iterator

from quakespan.hazard.formats.listing import GAL, NUMBER, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_KIKNET = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}  # in the borehole, then above it


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the format of K-NET or KiK-net."""
    return bool(listing.find(r"^Origin Time", within=5) and listing.find(r"^Lat\.", within=8))


def read(listing: Listing) -> Iterator[Record]:
    """Read the single channel of a K-NET or KiK-net file, with its mean removed."""

    def field(label: str, what: str, form: str = NUMBER) -> str:
        return listing.need(rf"^{label}\s+({form})", what, within=30)[1][1]

    rate = number(field(r"Sampling Freq\(Hz\)", "the sampling frequency"))
    duration = number(field(r"Duration Time\(s\)", "the duration"))
    index, scale = listing.need(rf"^Scale Factor\s+({NUMBER})\(gal\)/({NUMBER})", "the unit of its counts")
    gals, counts = number(scale[1]), number(scale[2])
    if not all(1e-3 < value < 1e12 for value in (rate, duration, gals, counts)):
        raise listing.error("the frequency, duration or scale factor is not plausible", index=index)
    values = listing.last_block(listing.need(r"^Memo", "its last line")[0] + 1, round(rate * duration))
    values = (values - values.mean()) * gals / counts
    direction = field(r"Dir\.", "the direction", r"\S+")
    name = _KIKNET.get(direction, direction.replace("-", ""))
    recording = f"{field('Origin Time', 'the time', '.*')} {field('Station Code', 'the station', '.*')} {name[2:]}"
    cautions = peak_mismatch_warning(values, number(field(r"Max\. Acc\. \(gal\)", "the peak")))
    yield listing.record(values, 1 / rate, GAL, name, recording, cautions)
