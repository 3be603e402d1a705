"""The SMC format of the US Geological Survey: 11 lines of text, 48 integers, 50 reals, comments and the values."""

import re
from collections.abc import Iterator

from quakespan.hazard.formats.listing import GAL, NUMBER, UNCORRECTED, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_KIND = r"^\s*\d +((?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER AMPLITUDE.*)\s*$"
_TEXT_LINES = 25  # with room for blank ones
_COUNT = 16  # its place among the integers, from 0
_RATE = 1  # and among the reals


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the SMC format."""
    return bool(listing.find(_KIND, within=5))


def read(listing: Listing) -> Iterator[Record]:
    """Read the single channel of an SMC file."""
    start, kind = listing.need(_KIND, "its kind")
    if "ACCEL" not in kind[1].upper():
        raise listing.not_acceleration(kind[1], start)
    _, station = listing.need(r"station *=(.*)component *= *(\S*)", "the station and component", start, _TEXT_LINES)
    index, _ = listing.need(r"^( +-?\d+){8}\s*$", "its integers", start + 11, _TEXT_LINES)
    integers, index = listing.block(index, 48, 10)
    reals, index = listing.block(index, 50, 15)
    rate = float(reals[_RATE])
    if not 0 < rate < 1e30:
        raise listing.error("this record has an uneven step", "give the corrected accelerogram", start)
    while (
        index < len(listing.lines) and not listing.numbers(index, 10) and not re.match(r" *-?\d\.", listing.line(index))
    ):
        index += 1  # a comment
    values = listing.last_block(index, integers[_COUNT], 10)
    peak = listing.find(rf"\bpk[a-z ]*= *({NUMBER})", start, _TEXT_LINES)
    cautions = (
        peak_mismatch_warning(values, number(peak[1][1])) if peak and abs(number(peak[1][1])) > 5 else ()
    )  # one decimal
    if kind[1].upper().startswith("UN"):
        cautions += (UNCORRECTED,)
    yield listing.record(values, 1 / rate, GAL, station[2], f"{listing.line(start + 3)} {station[1]}", cautions)
