"""Bearings as they are drawn: one by one, guided, bolted, on rockers, or of high-damping rubber."""

from tests.support.random_supports import chance, kn, m, sometimes

X, Y = "longitudinal", "transverse"
PLACING = ("spacing", "offsets", "at")


def _number(quantity):
    return float(quantity.split()[0]) if isinstance(quantity, str) else 0.0


def _spans(description):
    return [
        span if isinstance(span, dict) else {"length": span} for span in description.get("deck", {}).get("spans", [])
    ]


def _lines(description):
    """Each line of bearings, after the keys of its support or hinge."""
    hinges = [span.get("hinge", []) for span in _spans(description)] + [
        span.get("hinges", []) for span in _spans(description)
    ]
    holders = [
        *description["supports"],
        *(each for own in hinges for each in (own if isinstance(own, list) else [own])),
    ]
    lines = [(holder, holder.get("bearings")) for holder in holders]
    lines += [(holder, holder.get("joint", {}).get("ahead")) for holder in holders]
    return [(holder, line) for holder, line in lines if line]


def _load(description, holder, line):
    """Roughly the dead load on one bearing."""
    if "deck" not in description:
        return 1e3 * _number(holder["weight"]) / line["count"]
    span = min(_number(span["length"]) for span in _spans(description))
    share = 1 if holder.get("type") == "bent" and "joint" not in holder else 0.5
    return share * 15e3 * _number(description["deck"]["width"]) * span / line["count"]


def _is_plain(line):
    return not {"guided", "strength"} & set(line) and "count" in line


def separate_bearings(draw, description):
    lines = [(holder, line) for holder, line in _lines(description) if not set(PLACING) & set(line)]
    if "deck" not in description or not lines:
        return False
    deck = description["deck"]
    has_girders = "girders" in deck.get("shape", {})
    for holder, line in lines:
        load, count = _load(description, holder, line), line["count"]
        spread = 0.6 * _number(deck["width"])
        if length := holder.get("cap", {}).get("length"):
            spread = min(spread, 0.9 * _number(length))
        if has_girders and deck["shape"]["girders"] == count and not length:
            line["at"] = "girders"
        elif chance(draw, 0.5):
            line["spacing"] = m(spread / (count - 1))
        else:
            line["offsets"] = [m(spread * (index / (count - 1) - draw.uniform(0.45, 0.5))) for index in range(count)]
        if holder.get("type") != "bent" or "joint" in holder:
            line |= sometimes(draw, 0.6, setback="0.35 m")
        line |= sometimes(draw, 0.6, vertical_stiffness=kn(load / draw.uniform(3e-4, 1.5e-3), "/m"))
        line |= sometimes(draw, 0.25, hold_down=kn(0.5 * load))
    return True


def guided_bearings(draw, description):
    lines = [
        pair for pair in _lines(description) if pair[1]["type"] in ("sliding", "elastomeric") and _is_plain(pair[1])
    ]
    for holder, line in lines:
        others = ["free"] * (line["count"] - 1)
        choices = [X, [X, *others]]
        if holder.get("type") == "bent" and not {"joint", "dampers"} & set(holder):
            choices += [Y, ["fixed", *[Y] * len(others)]]
        line["guided"] = draw.choice(choices)
        line |= sometimes(draw, 0.4, lateral_stiffness="1e7 kN/m")
        holder.pop(Y, None)
    return bool(lines)


def breaking_bearings(draw, description):
    lines = [pair for pair in _lines(description) if pair[1]["type"] in ("fixed", "sliding") and _is_plain(pair[1])]
    for holder, line in lines:
        line["strength"] = kn(draw.uniform(0.15, 0.5) * _load(description, holder, line))
        line |= {"friction": 0.2, "capacity": "0.3 m"} if line["type"] == "fixed" else {"guided": X}
    return bool(lines)


def rockers(draw, description):
    lines = [pair for pair in _lines(description) if pair[1]["type"] == "sliding" and _is_plain(pair[1])]
    for holder, line in lines:
        line.pop("stiffness", None)
        line |= {"type": "rocker", "friction": 0.04, "capacity": m(draw.uniform(0.12, 0.25))}
        holder.pop(Y, None)
    return bool(lines)


def high_damping_rubber(draw, description):
    lines = [line for _, line in _lines(description) if line["type"] == "lead-rubber"]
    for line in lines:
        effective = 1e3 * (_number(line.pop("kd")) + _number(line.pop("qd")) / 0.15)
        line |= {"type": "high-damping-rubber", "damping": round(draw.uniform(0.1, 0.18), 2)}
        rubber = {"shear_modulus": "0.8 MPa", "area": f"{effective * 0.15 / 0.8e6:.4g} m^2", "thickness": "0.15 m"}
        line |= draw.choice((rubber, {"stiffness": kn(effective, "/m"), "design_displacement": "0.15 m"}))
    return bool(lines)


def mirror(description):
    """Right for left, along each line."""
    for _, line in _lines(description):
        if "offsets" in line:
            line["offsets"] = [f"{-_number(offset):.12g} m" for offset in reversed(line["offsets"])]
        if isinstance(line.get("guided"), list):
            line["guided"] = line["guided"][::-1]


turn_round = mirror
FEATURES = [separate_bearings, guided_bearings, breaking_bearings, rockers, high_damping_rubber]
