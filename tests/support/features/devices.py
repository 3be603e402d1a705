"""Hyperbolic backfill, groups of dampers, shock transmission units, link slabs, offsets and a second earthquake."""

from tests.support.helpers import X, Y

_MOVING = ("elastomeric", "sliding")


def _metres(text):
    return float(text.split()[0])


def _free_seats(description):
    """The supports whose bearings are free to move along the road, and that have no device yet."""
    return [
        support
        for support in description["supports"]
        if "deck" in description
        and support.get("bearings", {}).get("type") in _MOVING
        and not {"guided", "strength"} & support["bearings"].keys()
        and not {"dampers", "shock_transmission"} & support.keys()
        and "ahead" not in support.get("joint", {})
    ]


def hyperbolic_backfill(draw, description):
    seats = [support[X] for support in description["supports"] if isinstance(support.get(X), dict)]
    walls = [seat for seat in seats if "backwall" in seat]
    for seat in walls:
        seat["backwall"] = {**seat["backwall"], "curve": "hyperbolic", "movement": draw.choice((0.02, 0.05))}
    return bool(walls)


def damper_groups(draw, description):
    if not (seats := _free_seats(description)):
        return False
    reach = 0.3 * _metres(description["deck"]["width"])
    damper = {"force": f"{draw.randint(80, 250)} kN", "velocity": "1 m/s", "stroke": "0.3 m"}
    offsets = [f"{-reach:.3g} m", f"{draw.uniform(0.3, 1) * reach:.3g} m"]
    draw.choice(seats)["dampers"] = [
        {**damper, "exponent": draw.choice((0.5, 1.0)), "offsets": offsets},
        {**damper, "count": 2, "direction": Y},
    ]
    return True


def shock_transmission(draw, description):
    if not (seats := _free_seats(description)):
        return False
    draw.choice(seats)["shock_transmission"] = {"count": 2, "force": f"{draw.randint(1500, 4000)} kN"}
    return True


def link_slab(draw, description):
    spans = description.get("deck", {}).get("spans", [])
    jointed = [support for support in description["supports"] if "gap" in support.get("joint", {})]
    if not jointed or any(isinstance(span, dict) and {"hinge", "hinges"} & span.keys() for span in spans):
        return False
    bent = draw.choice(jointed)
    slab = {"length": f"{draw.uniform(1, 3):.2f} m", "thickness": "0.2 m", "steel_ratio": draw.choice((0.01, 0.02))}
    bent["joint"] = {"link_slab": slab, **{key: each for key, each in bent["joint"].items() if key == "ahead"}}
    return True


def movements(draw, description):
    if "deck" not in description:
        return False
    description.get("criteria", {}).pop("service_movement", None)
    description["movements"] = {
        "temperature_rise": f"{draw.randint(15, 30)}C",
        "temperature_fall": f"{draw.randint(30, 60)}F",
        "shrinkage": 0.0002,
        "creep": draw.choice((0, 0.0003)),
    }
    return True


def second_level(draw, description):
    if not any(support["type"] == "bent" for support in description["supports"]):
        return False
    hazard = draw.choice(({"scale": 0.4}, {"site": {"as": 0.12, "sds": 0.3, "sd1": 0.16}}))
    description["second_level"] = {**hazard, "strain": "serviceability", "ductility": 1.5, "drift": 0.01}
    return True


def mirror(description):
    """Dampers change sides, as they do when the bridge is turned round."""
    for support in description["supports"]:
        for group in support["dampers"] if isinstance(support.get("dampers"), list) else ():
            if "offsets" in group:
                group["offsets"] = [f"{-_metres(offset):.12g} m" for offset in group["offsets"]]


turn_round = mirror
FEATURES = [hyperbolic_backfill, damper_groups, shock_transmission, link_slab, movements, second_level]
