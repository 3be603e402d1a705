"""Seeded random bridges in engineering proportion, each under the strongest seconds of a real record."""

import math
import random
from functools import cache

import numpy as np

from quakespan.bridge.description import CODE_IDS

from tests.support import random_supports as parts
from tests.support.helpers import G, X, Y, record_values, write_at2
from tests.support.random_supports import chance, kn, m, sometimes

RECORDS = [("ELC180", "ELC270", "ELC-UP"), ("CLS000", "CLS090", "CLS-UP"), ("PUL164", "PUL254", "PULDWN")]
SECONDS = 3.5
ISOLATORS = ("friction-pendulum", "lead-rubber")


def random_bridge(seed, folder):
    """A description. Its record is written to `folder`."""
    draw = random.Random(seed)
    bridge = {"name": f"Seed {seed}", "units": draw.choice(("us", "si")), **Structure(draw).keys()}
    bridge["site"] = site(draw)
    bridge["codes"] = draw.sample(CODE_IDS, draw.choice((1, 1, 2, 3)))
    bridge["criteria"] = {
        "importance": draw.choice(("other", "essential", "critical")),
        "method": draw.choice(("multimode",) * 4 + ("single-mode", "uniform-load")),
        **sometimes(draw, 0.1, directions="cqc3", minor_ratio=0.7),
        **sometimes(draw, 0.15, existing=True),
    }
    bridge["model"] = {
        "accuracy": "draft",
        **sometimes(draw, 0.1, column_stiffness="gross"),
        **sometimes(draw, 0.1, p_delta=False),
        **sometimes(draw, 0.1, strain_penetration=False),
        **sometimes(draw, 0.2, damping=0.02),
    }
    bridge |= sometimes(
        draw, 0.25, design=draw.choice(({"drift": 0.03}, {"ductility": 4}, {"strain": "damage-control"}))
    )
    return {**bridge, "motions": {"records": [record(draw, folder)]}}


def site(draw):
    a = round(draw.uniform(0.15, 0.55), 2)
    mapped = {"pga": a, "ss": round(2.3 * a, 2), "s1": round(0.9 * a, 2), "site_class": draw.choice("BCDE")}
    given = {"as": a, "sds": round(2.4 * a, 2), "sd1": round(1.4 * a, 2), "site_class": "D"}
    return {
        **draw.choice((mapped, given)),
        **sometimes(draw, 0.15, vertical_ratio=0.67),
        "magnitude": 7.0,
        "a": min(a, 0.4),
        "soil_profile": draw.choice(("I", "II", "III")),
        "rare": {"sds": round(3 * a, 2), "sd1": round(1.7 * a, 2)},
        "frequent": {"sds": round(0.6 * a, 2), "sd1": round(0.3 * a, 2)},
        "ec8": {"ag": round(0.7 * a, 2), "ground": draw.choice("ABCD")},
        "ntc": {"ag": round(0.6 * a, 2), "f0": 2.4, "tc_star": "0.32 s", "soil": draw.choice("ABCD")},
        "china": {"a": draw.choice((0.1, 0.2, 0.3)), "site_class": "II", "tg": "0.4 s", "ci_e1": 0.43, "ci_e2": 1.3},
        "japan": {"ground": draw.choice(("I", "II", "III")), "cz": 1.0},
    }


def record(draw, folder):
    """Scaled to a peak ground velocity that yields most piers and fells few."""
    names = draw.choice(RECORDS)
    files, velocity = strongest_part(names, folder)
    directions = draw.sample((X, Y), 2) + ["vertical"] * chance(draw, 0.25)
    scale = round(draw.uniform(0.45, 0.9) / velocity, 3)
    return {"name": names[0][:3], "scale": scale, **dict(zip(directions, files, strict=False))}


@cache
def strongest_part(names, folder):
    """The files, and their peak ground velocity."""
    step, first = record_values(names[0])
    count = round(SECONDS / step)
    start = int(np.convolve(first**2, np.ones(count), "valid").argmax())
    taper = np.minimum(np.minimum(np.arange(count), np.arange(count)[::-1]) * step / 0.2, 1)
    waves = [record_values(name)[1][start : start + count] * taper for name in names]
    waves = [wave - taper * wave.sum() / taper.sum() for wave in waves]  # the ground ends at rest
    files = [write_at2(folder / f"{name}.AT2", step, wave) for name, wave in zip(names, waves, strict=True)]
    return files, G * step * float(np.abs(np.cumsum(waves[:2], axis=1)).max())


class Structure:
    """The deck is drawn first, and each part below it is sized for what it then carries."""

    def __init__(self, draw):
        self.draw = draw
        count = draw.choice((0, 0, 0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4))
        self.shape = draw.choice(("slab", "box", "box", "i-girder", "steel-girder", "properties"))
        longest = draw.uniform(10, 16) if self.shape == "slab" else draw.uniform(22, 42)
        self.spans = [longest * draw.uniform(0.75, 1) for _ in range(count)]
        self.width, self.depth = draw.uniform(9, 15), longest / 21
        self.weight = self.width * {"slab": 24e3 * self.depth + 3e3, "steel-girder": 10e3}.get(self.shape, 15e3)
        self.skew = sometimes(draw, 0.35, skew=f"{draw.uniform(-40, 40):.1f} deg")
        self.isolator = draw.choice(ISOLATORS) if chance(draw, 0.15) else None
        self.bounds = sometimes(draw, 0.3 if self.isolator else 0.04, bounds={"qd": [0.85, 1.4], "kd": [0.9, 1.1]})
        self.founded = draw.choice(parts.FOUNDATIONS)
        kind = draw.choice(parts.SECTIONS)
        self.columns = 1 if kind in ("wall", "hollow") else draw.choice((1, 1, 1, 2, 2, 3 if count < 3 else 1))
        self.load = self.weight * longest if count else draw.uniform(2e6, 9e6)
        self.section, self.size, self.breadth = parts.section(draw, kind, self.load / self.columns)
        self.height = max(self.size * draw.uniform(4, 7), 5)
        self.spacing = max(self.width / (self.columns - 0.2), 2.5 * self.breadth)

    def keys(self):
        draw, count = self.draw, len(self.spans)
        grade = draw.choice(({"grade": "A706"}, {"grade": "A615"}, {"fy": "450 MPa"}))
        keys = {
            "materials": {
                "concrete": {"type": "concrete", "fc": f"{draw.randint(28, 40)} MPa"},
                "rebar": {"type": "rebar", **grade},
                "plate": {"type": "steel", "fy": "345 MPa"},
            },
            "sections": {"column": self.section},
        }
        if count:
            keys["deck"] = self.deck()
            supports = [self.abutment(0), *(self.bent(index) for index in range(1, count)), self.abutment(-1)]
        else:
            supports = [self.lone_pier()]
        used = {support["foundation"]["type"] for support in supports if isinstance(support.get("foundation"), dict)}
        if used - {"springs"}:
            keys["soils"] = {"ground": parts.soil(draw, chance(draw, 0.4 if used & {"piles", "shaft"} else 0.05))}
        if "piles" in used:
            pile = {"type": "filled-tube", "diameter": "0.6 m", "thickness": "14 mm"}
            keys["sections"]["pile"] = {**pile, "steel": "plate", "concrete": "concrete"}
        if "shaft" in used and self.section["type"] != "wall" and chance(draw, 0.55):
            size = max(self.size, self.breadth) + 0.6
            steel = parts.reinforcement(draw, math.pi * size**2 / 4, math.pi * size, size, round_=True)
            steel["bars"].pop("lap", None)
            keys["sections"]["shaft"] = {"type": "circular", "diameter": m(size), **steel}
            for bent in (support for support in supports if support["type"] == "bent"):
                bent["foundation"]["section"] = "shaft"
        return {**keys, "supports": supports}

    def deck(self):
        draw, width, depth = self.draw, self.width, self.depth
        deck = {"spans": [m(span) for span in self.spans], "concrete": "concrete", "width": m(width), "depth": m(depth)}
        deck |= sometimes(draw, 0.25, radius=m(draw.choice((-1, 1)) * draw.uniform(150, 600)))
        deck |= sometimes(draw, 0.25, grade=round(draw.uniform(-0.06, 0.06), 3))
        self.hinged = len(self.spans) > 2 and chance(draw, 0.45)
        if self.hinged:
            load = self.weight * self.spans[1] / 3
            hinge = {"at": m(0.2 * self.spans[1]), **self.skew, "seat": "0.6 m", **self.joint(load)}
            hinge |= sometimes(draw, 0.6, bearings=self.bearings(load, "elastomeric", "sliding"))
            hinge |= sometimes(draw, 0.3, transverse=parts.shear_keys(draw, load))
            hinge |= sometimes(draw, 0.15, dampers=parts.dampers(draw, load))
            deck["spans"][1] = {"length": deck["spans"][1], "hinge": hinge}
        if self.shape == "properties":
            area = 0.5 * width
            inertias = {"i_vertical": 0.15 * depth**2, "i_lateral": width**2 / 13, "j": 0.35 * depth**2}
            sizes = {key: f"{area * squared:.4g} m^4" for key, squared in inertias.items()}
            properties = {"area": f"{area:.4g} m^2", **sizes, "centroid": m(0.55 * depth)}
            return {**deck, "properties": properties, "weight": kn(self.weight, "/m")}
        girders = {"girders": int(width / 2.4), "spacing": "2.4 m", "slab": "0.2 m"}
        flanges = ("top_flange", "bottom_flange")
        box = {"cells": int(width / 3.5), "slab": "0.21 m", "soffit": "0.17 m", "web": "0.3 m", "overhang": "1.2 m"}
        concrete = {"web": "0.18 m", **{flange: {"width": "0.6 m", "thickness": "0.2 m"} for flange in flanges}}
        steel = {"web": "14 mm", **{flange: {"width": "0.45 m", "thickness": "35 mm"} for flange in flanges}}
        shape = {"slab": {}, "box": box, "i-girder": girders | concrete, "steel-girder": girders | steel}[self.shape]
        return {**deck, "shape": {"type": self.shape, **shape}, "superimposed": kn(3e3 * width, "/m")}

    def bearings(self, load, *kinds):
        line = parts.bearings(self.draw, self.isolator or self.draw.choice(kinds), load)
        return line if line["type"] == "fixed" else line | self.bounds

    def joint(self, load):
        ties = sometimes(self.draw, 0.5, restrainers=parts.restrainers(self.draw, load))
        return {"gap": m(self.draw.uniform(0.02, 0.08)), **ties}

    def abutment(self, index):
        draw, load = self.draw, self.weight * self.spans[index] / 2
        keys = {"type": "abutment", **self.skew}
        wall = {"height": m(self.depth + 0.3), "width": m(self.width), "soil": draw.choice(("granular", "cohesive"))}
        gapped = {"gap": draw.choice((0, "25 mm", "50 mm", "100 mm")), **sometimes(draw, 0.6, backwall=wall)}
        integral = not self.isolator and chance(draw, 0.12)
        if integral or chance(draw, 0.12):
            keys["foundation"] = parts.foundation(
                draw, draw.choice(("springs", "spread", "piles")), load, 1, self.width
            )
        fill = {"height": "7 m", "width": m(self.width + 2), "shear_modulus": "25 MPa", "unit_weight": "19 kN/m^3"}
        keys |= sometimes(draw, 0.4 if integral else 0.08, embankment=fill)
        if integral:
            return {**keys, "connection": "integral", X: {**gapped, "gap": 0}}
        spring = kn(load / draw.uniform(0.01, 0.05), "/m")
        keys["seat"] = m(draw.uniform(0.45, 0.9))
        if self.isolator or chance(draw, 0.4):
            keys["bearings"] = self.bearings(load, "elastomeric", "elastomeric", "sliding")
            keys |= sometimes(draw, 0.5, longitudinal=gapped)
            keys |= sometimes(draw, 0.2 if self.isolator else 0.6, transverse=parts.shear_keys(draw, load))
        else:
            alone = len(self.spans) == 1
            keys[X] = draw.choice(
                (gapped, gapped, gapped, spring, "fixed" if index == 0 else spring if alone else "free")
            )
            keys[Y] = draw.choice(("fixed", spring, parts.shear_keys(draw, load), parts.shear_keys(draw, load)))
        keys |= sometimes(draw, 0.1, dampers=parts.dampers(draw, load))
        keys |= sometimes(draw, 0.1, restrainers=parts.restrainers(draw, load))
        stem = {"height": "4 m", "thickness": "0.9 m", "bars": {"size": "25M", "spacing": "150 mm"}}
        stem["fill"] = {"unit_weight": "19 kN/m^3", "friction_angle": "35 deg"}
        return keys | sometimes(draw, 0.2, wall=stem, resistance={"piles": kn(load)})

    def pier(self):
        draw, height = self.draw, self.height * self.draw.uniform(0.85, 1.2)
        columns = {"section": "column", "height": m(height), "anchorage": {"footing": "1.1 m"}}
        if self.columns > 1:
            columns |= {"count": self.columns, "spacing": m(self.spacing)}
            columns |= sometimes(draw, 0.25, height=[m(height), m(1.12 * height)])
        room = self.spacing if self.columns > 1 else 20
        size = math.sqrt(self.size * self.breadth)
        base = parts.foundation(draw, self.founded, 1.15 * self.load / self.columns, size, room)
        return {"type": "bent", **self.skew, "columns": columns, "foundation": base}

    def lone_pier(self):
        keys = {**self.pier(), "weight": kn(self.load)}
        if self.isolator or chance(self.draw, 0.15):
            keys["bearings"] = self.bearings(self.load, "elastomeric", "sliding")
        return keys

    def bent(self, index):
        draw, keys = self.draw, self.pier()
        load = self.weight * (self.spans[index - 1] + self.spans[index]) / 2
        top = "bearings" if self.isolator else draw.choice(("monolithic",) * 4 + ("pinned", "bearings", "bearings"))
        bars = {"count": 16, "size": "#11"}
        cap = {"width": m(self.size + 0.6), "top_bars": bars, "bottom_bars": bars}
        cap["stirrups"] = {"size": "#6", "legs": 4, "spacing": "150 mm"}
        if top == "monolithic":
            keys |= sometimes(draw, 0.4, cap=cap, deck_strength={"hogging": "60 MN-m", "sagging": "40 MN-m"})
            if self.founded == "fixed" and self.columns > 1 and chance(draw, 0.3):
                keys["foundation"] = "pinned"
            elif chance(draw, 0.15):
                keys["columns"]["head"] = draw.choice(("pinned", kn(300 * load, "-m/rad")))
            return keys
        keys["cap"] = {
            **cap,
            "depth": m(self.size),
            "weight": kn(24e3 * self.size * (self.size + 0.6) * self.width * 0.7),
        }
        jointed = not self.hinged and chance(draw, 0.35)
        if jointed:
            keys |= {"joint": self.joint(load / 2), "seat": m(draw.uniform(0.4, 0.7))}
        if top == "pinned":
            return {**keys, "connection": "pinned"}
        load /= 1 + jointed
        keys["bearings"] = self.bearings(load, "elastomeric", "elastomeric", "sliding", "fixed")
        if keys["bearings"]["type"] == "fixed":
            if jointed:
                keys["joint"]["ahead"] = self.bearings(load, "elastomeric", "sliding")
            return keys
        if not self.isolator:
            keys |= sometimes(draw, 0.7, transverse=draw.choice(("fixed", parts.shear_keys(draw, load))))
        return keys | sometimes(draw, 0.12, dampers=parts.dampers(draw, load))
