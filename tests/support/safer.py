"""One bridge made safer in one way, and the checks that the change serves and yet makes worse."""

import copy

from tests.support.symmetry import NIL, TOLERANCE

_ACCELERATIONS = ("pga", "ss", "s1", "as", "sds", "sd1", "a", "ag", "ci_e1", "ci_e2", "cz")


def _scaled(quantity, factor):
    number, unit = quantity.split()
    return f"{float(number) * factor:.6g} {unit}"


def more_hoops(description):
    """A fifth closer together."""
    bridge = copy.deepcopy(description)
    if hoops := bridge["sections"]["column"].get("transverse"):
        hoops["spacing"] = _scaled(hoops["spacing"], 0.8)
    return bridge


def longer_seats(description):
    bridge = copy.deepcopy(description)
    spans = bridge.get("deck", {}).get("spans", [])
    for holder in [*bridge["supports"], *(span["hinge"] for span in spans if isinstance(span, dict))]:
        if "seat" in holder:
            holder["seat"] = _scaled(holder["seat"], 1.25)
    return bridge


def weaker_shaking(description):
    """Every code's hazard, and the record, by 15%. China's zone stays, since it takes only set values."""
    bridge = copy.deepcopy(description)
    site = bridge["site"]
    for holder in (site, *(value for value in site.values() if isinstance(value, dict))):
        for key in set(_ACCELERATIONS) & set(holder) - ({"a"} if "tg" in holder else set()):
            holder[key] = round(0.85 * holder[key], 4)
    for record in bridge["motions"]["records"]:
        record["scale"] *= 0.85
    return bridge


SERVED = {
    more_hoops: {
        "confinement", "transverse-spacing", "shear", "wall-shear", "displacement-capacity", "ductility-capacity",
        "hinge-rotation",
    },
    longer_seats: {"support-length"},
    weaker_shaking: {
        "displacement-capacity", "ductility-demand", "hinge-rotation", "flexure", "shear", "wall-shear", "p-delta",
        "support-length", "bearing-displacement", "connection-force", "performance-point",
    },
}  # fmt: skip


def worsened(before, after, ids):
    """A line for each of these checks that newly fails, or whose ratio rises by over 2%."""

    def by_name(summary):
        names = ("code", "id", "component", "direction")
        return {" ".join(str(check[key]) for key in names): check for check in summary["checks"] if check["id"] in ids}

    found, first = [], by_name(before)
    for name, check in by_name(after).items():
        was, now = first.get(name, {}).get("ratio"), check["ratio"]
        if None not in (was, now) and (now > max(was * (1 + TOLERANCE), was + NIL) or was <= 1 < now):
            found.append(f"{name}: {was:.4g} became {now:.4g}")
    return found
