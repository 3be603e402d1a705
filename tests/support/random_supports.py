"""Random sections, foundations and devices, each sized for the load that it carries. Values are in N and m."""

import math

SECTIONS = ("circular",) * 5 + ("rectangular", "rectangular", "wall", "hollow", "steel-tube", "filled-tube", "elastic")
FOUNDATIONS = ("fixed",) * 13 + ("springs",) * 3 + ("spread",) * 4 + ("piles",) * 2 + ("shaft",) * 3


def m(value):
    return f"{value:.4g} m"


def kn(value, per=""):
    return f"{value / 1e3:.5g} kN{per}"


def chance(draw, probability):
    return draw.random() < probability


def sometimes(draw, probability, **keys):
    return keys if chance(draw, probability) else {}


def reinforcement(draw, area, perimeter, least, *, round_):
    bar = 0.028 if least < 1.2 else 0.036
    count = min(draw.uniform(0.01, 0.025) * area / (math.pi * bar**2 / 4), perimeter / 0.11)
    old = chance(draw, 0.2)
    hoops = {
        "type": draw.choice(("hoop", "spiral")) if round_ else "tie",
        "size": "#4" if old else draw.choice(("#6", "20M", "22 mm")),
        "spacing": m(0.3 if old else draw.uniform(0.08, 0.15)),
        "steel": "rebar",
        "lapped": old,
    }
    bars = {"count": 2 * max(round(count / 2), 4), "size": m(bar), "steel": "rebar"}
    bars |= sometimes(draw, 0.7 * old, lap=m(draw.uniform(20, 40) * bar))
    return {"concrete": "concrete", "cover": "50 mm", "bars": bars, "transverse": hoops}


def section(draw, kind, load):
    """Also its depth along the bridge and its width across it."""
    area = max(load / (draw.uniform(0.05, 0.15) * 32e6), 0.64)
    size = math.sqrt(4 * area / math.pi)
    if kind == "elastic":
        inertia = size**4 * math.pi / 64
        keys = {"E": "28 GPa", "area": f"{area:.4g} m^2", "inertia": f"{0.4 * inertia:.4g} m^4"}
        return {"type": kind, **keys, "j": f"{2 * inertia:.4g} m^4", "weight": kn(24e3 * area, "/m")}, size, size
    if kind.endswith("tube"):
        size = max(0.75 * size, 0.8)
        shape = {"diameter": m(size)} if chance(draw, 0.5) else {"width": m(size), "panels": 3}
        fill = {"concrete": "concrete"} if kind == "filled-tube" else {}
        return (
            {"type": kind, **shape, "thickness": m(size / draw.uniform(25, 40)), "steel": "plate", **fill},
            size,
            size,
        )
    if kind == "hollow":
        size, is_round = max(1.3 * size, 1.5), chance(draw, 0.5)
        solid, around = (math.pi / 4, math.pi) if is_round else (1, 4)
        keys = reinforcement(draw, 0.55 * solid * size**2, around * size, size, round_=is_round)
        tendons = {"count": 12, "area": f"{3e-4 * size**2:.4g} m^2", "force": kn(3e5 * size**2)}
        shape = {"diameter" if is_round else "width": m(size), "thickness": m(0.17 * size)}
        return {"type": kind, **shape, **keys, **sometimes(draw, 0.4, prestress=tendons)}, size, size
    if kind == "circular":
        keys = reinforcement(draw, area, math.pi * size, size, round_=True)
        steel = {"type": "steel", "thickness": m(size / 130), "steel": "plate"}
        wrap = {"type": "frp", "thickness": m(size / 300), "modulus": "80 GPa", "rupture_strain": 0.012}
        keys |= sometimes(draw, 0.6 if keys["transverse"]["lapped"] else 0.05, jacket=draw.choice((steel, wrap)))
        return {"type": kind, "diameter": m(size), **keys}, size, size
    aspect = draw.uniform(4, 6) if kind == "wall" else draw.uniform(0.8, 1.6)
    depth = max(math.sqrt(area / aspect), 0.8)
    width = aspect * depth
    keys = reinforcement(draw, depth * width * (0.5 if kind == "wall" else 1), 2 * (depth + width), depth, round_=False)
    keys["transverse"]["legs"] = {"longitudinal": 2 + int(width / 0.4), "transverse": 2 + int(depth / 0.4)}
    return {"type": kind, "width": m(width), "thickness" if kind == "wall" else "depth": m(depth), **keys}, depth, width


def soil(draw, liquefies):
    def layer(kind, thickness, **keys):
        speed = f"{draw.uniform(200, 400):.0f} m/s"
        return {
            "type": kind,
            "thickness": m(thickness),
            "unit_weight": "19 kN/m^3",
            "shear_wave_velocity": speed,
            **keys,
        }

    dense = layer("sand", 60, friction_angle="38 deg", **({"spt": 50} if liquefies else {}))
    if liquefies:
        loose = layer("sand", draw.uniform(2, 4), friction_angle="30 deg", spt=draw.randint(4, 10), fines=10)
        given = {"displacement": m(draw.uniform(-0.3, 0.3))}
        estimated = {"distance": "40 km", "grain_size": "0.3 mm", "slope": 0.005}
        spreading = sometimes(draw, 0.7, spreading=draw.choice((given, estimated)))
        return {"layers": [layer("clay", 2.5, su="50 kPa"), loose, dense], "water_table": "2 m", **spreading}
    kind, strength = draw.choice(
        [
            ("sand", {"friction_angle": "33 deg"}),
            ("clay", {"su": "40 kPa"}),
            ("stiff-clay", {"su": "150 kPa"}),
            ("linear", {"modulus": "30 MPa"}),
        ]
    )
    layers = [layer(kind, draw.uniform(3, 7), **strength), dense]
    return {"layers": layers, "loading": draw.choice(("cyclic", "static")), **sometimes(draw, 0.4, water_table="3 m")}


def foundation(draw, kind, load, size, room):
    """Under `load`, for a column of `size`, within `room` across the bridge."""
    if kind == "springs":
        sway, rocking = load / draw.uniform(0.003, 0.02), load * draw.uniform(1000, 4000)
        keys = dict.fromkeys(("longitudinal", "transverse"), kn(sway, "/m"))
        keys["rocking"] = dict.fromkeys(keys, kn(rocking, "-m/rad"))
        keys |= sometimes(draw, 0.4, coupling={"longitudinal": kn(0.4 * math.sqrt(sway * rocking), "/rad")})
        return {
            "type": kind,
            **keys,
            **sometimes(draw, 0.5, vertical=kn(3 * sway, "/m"), torsion=kn(rocking, "-m/rad")),
        }
    if kind == "spread":
        side = max(math.sqrt(load / draw.uniform(150e3, 300e3)), 3 * size)
        width = min(side, 0.95 * room)
        keys = {"length": m(min(side**2 / width, 1.5 * side)), "width": m(width), "thickness": m(max(side / 5, 1))}
        return {"type": kind, "soil": "ground", **keys, **sometimes(draw, 0.5, bearing_capacity="1.5 MPa")}
    tip = sometimes(draw, 0.3, tip="pinned")
    if kind == "piles":
        per_row = max(min(int(room / 1.8), round(math.sqrt(load / 500e3))), 2)
        keys = {"rows": max(math.ceil(load / 600e3 / per_row), 2), "per_row": per_row, "spacing": "1.8 m"}
        head = draw.choice(("fixed", "pinned"))
        return {"type": kind, "soil": "ground", "section": "pile", "length": "18 m", **keys, "head": head, **tip}
    if kind == "shaft":
        return {"type": kind, "soil": "ground", "length": m(10 + 6 * size), **tip}
    return kind


def bearings(draw, kind, load):
    count = draw.randint(2, 5)
    each, friction = load / count, round(draw.uniform(0.05, 0.12), 3)
    if kind == "fixed":
        return {"type": kind, "count": count}
    if kind == "elastomeric":
        rubber = {"shear_modulus": "0.9 MPa", "area": f"{each / 6e6:.4g} m^2", "thickness": m(draw.uniform(0.05, 0.12))}
        keys = draw.choice((rubber, {"stiffness": kn(each / draw.uniform(0.2, 0.7), "/m")}))
        keys |= draw.choice(({}, {}, {"friction": 0.35}, {"slip": kn(0.3 * each)}))
    elif kind == "sliding":
        keys = {"friction": friction, **sometimes(draw, 0.4, stiffness=kn(each / 2, "/m"))}
    elif kind == "friction-pendulum":
        keys = {"friction": friction, "radius": m(draw.uniform(1.5, 4))}
    else:
        keys = {"qd": kn(friction * each), "kd": kn(each / draw.uniform(0.8, 2), "/m")}
    keys |= sometimes(draw, 0.6, capacity=m(draw.uniform(0.15, 0.5)))
    return {"type": kind, "count": count, **keys}


def shear_keys(draw, load):
    keys = {"strength": kn(draw.uniform(0.3, 1) * load), **sometimes(draw, 0.3, fuse=m(draw.uniform(0.05, 0.15)))}
    return {"gap": draw.choice((0, "12 mm", "25 mm", "50 mm")), "shear_keys": keys}


def dampers(draw, load):
    return {
        "count": 2,
        "direction": draw.choice(("longitudinal", "longitudinal", "transverse")),
        "force": kn(draw.uniform(0.03, 0.1) * load),
        "velocity": "1 m/s",
        "exponent": draw.choice((0.3, 0.5, 1.0)),
        "stroke": "0.3 m",
    }


def restrainers(draw, load):
    count = math.ceil(draw.uniform(0.3, 1) * load / 174e3)
    return {"count": count, "length": m(draw.uniform(3, 9)), "slack": draw.choice((0, "12 mm", "25 mm"))}
