"""Recognise files that are not records in a supported format, so that each is refused for its true cause."""

from quakespan.hazard.formats.listing import Listing
from quakespan.inputs.errors import InputError

FORMATS = (
    "give PEER AT2, CSMIP V1 or V2, COSMOS, SMC, K-NET, KiK-net, ESM, GeoNet, ASA, CWB, or plain columns of numbers"
)
_AS_COLUMNS = "save the acceleration as plain columns, headed like 'time (s),acc (g)'"
_KNOWN = {
    r"^\s*<(!doctype html|html)": ("a web page", "download the record itself: the site may have asked you to log in"),
    r"^\s*<(\?xml|\w+[ :>])": ("XML", _AS_COLUMNS),
    r"^\s*\[?\s*\{(\s*\"|\s*$)": ("JSON", _AS_COLUMNS),
    r"^version https://git-lfs": ("a Git LFS pointer", "fetch the file itself, with 'git lfs pull'"),
    r"^TIMESERIES .*\b(SLIST|TSPAIR)\b": ("a seismogram in the SLIST or TSPAIR format", _AS_COLUMNS),
    r"^WID[12] ": ("a seismogram in the GSE format", _AS_COLUMNS),
    r"^( +-12345\.0*){3}": ("a seismogram in the SAC format", _AS_COLUMNS),
    r"^\s*RESPONSE AND FOURIER AMPLITUDE SPECTRA": ("a file of spectra (volume 3)", "give the corrected file (.V2)"),
    r"Time Series Search Report": ("PEER's table of search results", "name it as 'motions.suite', or give an AT2 file"),
}


def refuse_known(listing: Listing) -> None:
    """Raise `InputError` if the file is of a known kind that is not supported, such as a web page or a SAC file."""
    for pattern, (what, fix) in _KNOWN.items():
        if listing.find(pattern, within=4):
            raise listing.error(f"this is {what}, which is not read as a record", fix)


def unknown_format(listing: Listing, sign: str, index: int) -> InputError:
    """Build the error for a file in an unknown format. `sign` says what shows that, at line `index`."""
    return listing.error(f"this is in no format that quakespan reads: {sign}", f"{FORMATS}; or {_AS_COLUMNS}", index)
