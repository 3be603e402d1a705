"""Mexico's Archivo Estándar de Aceleración (ASA 2.0): `KEY : value` lines, then a column for each channel."""

import re
from collections.abc import Iterator

from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.formats.listing import GAL, Listing, number, peak_mismatch_warning
from quakespan.hazard.record import Record

_HEADER_LINES = 300
_SPARE_ROWS = 10


def recognises(listing: Listing) -> bool:
    """Tell whether the file is in the ASA format."""
    return bool(listing.find(r"^ARCHIVO ESTANDAR DE ACELERACION", within=20))


def read(listing: Listing) -> Iterator[Record]:
    """Read each channel of an ASA file."""

    def field(key: str, what: str) -> tuple[int, str]:
        index, found = listing.need(rf"^{key}[^:]*:\s*(\S.*)", what, within=_HEADER_LINES)
        return index, found[1].strip()

    def by_channel(key: str, what: str) -> list[str]:
        """Read a header field that has one value for each channel. Channels 7 to 12 have a line of their own."""
        further = listing.find(rf"^{key}.*C7-C12[^:]*:(.*)", within=_HEADER_LINES)
        text = field(f"{key}.*C1-C6", what)[1] + (further[1][1] if further else "")
        return [cell.strip() for cell in text.split("/") if cell.strip()]

    names = by_channel("ORIENTACION", "the channels")
    steps = by_channel("INTERVALO DE MUESTREO", "the step")
    counts = by_channel(r"NUM\. TOTAL DE MUESTRAS", "the number of values")
    peaks = by_channel(r"ACEL\. MAX\. ?\(Gal\)", "the peaks")
    if not len(names) == len(steps) == len(counts) == len(peaks) or len(set(counts)) != 1:
        raise listing.error("the channels differ in length, which is not read", "save each as a column of its own")
    line, text = field("UNIDADES DE LOS DATOS", "the unit")
    unit = listing.stated_unit(text.split()[0], line)
    width = re.search(r"F([1-9]\d?)\.", field("FORMATO DATOS", "the layout")[1], re.IGNORECASE)
    index, _ = listing.need(r"^DATOS DE ACELERACION", "its last lines", line, _HEADER_LINES)
    for _ in range(2):  # the channels' names stand between two rules
        index = listing.need(r"^-+\+-", "its last lines", index + 1, 8)[0]
    rows = _rows(listing, index + 1, int(width[1]) if width else None, len(names), number(counts[0]))
    recording = f"{field('CLAVE DE LA ESTACION', 'the station')[1]} {field('NOMBRE DEL ARCHIVO', 'its name')[1]}"
    for name, step, peak, values in zip(names, steps, peaks, rows.T, strict=True):
        cautions = peak_mismatch_warning(values * unit / GAL, number(peak), rounding=0.01)
        yield listing.record(values, number(step), unit, name, recording, cautions)


def _rows(listing: Listing, start: int, width: int | None, channels: int, count: float) -> Array:
    """Read the values, with a column for each channel. The network's own files may run a few rows past their count."""
    held = sum(bool(line.strip()) for line in listing.lines[start:])
    rows = held if 0 < held - count <= _SPARE_ROWS else count
    return listing.last_block(start, rows * channels, width).reshape(-1, channels)[: int(count)]
