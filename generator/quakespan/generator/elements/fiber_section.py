"""A fiber section and its materials. Its local z is the column's longitudinal axis, and its local y points right."""

import math

import numpy as np

from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.generator.model import Model
from quakespan.generator.options import FiberMesh
from quakespan.mechanics.degradation import FATIGUE_EXPONENT, PINCHING, FatiguingBar, SofteningBar
from quakespan.mechanics.materials import BilinearSteel, ManderConcrete, ReinforcingSteel, StressStrainLaw
from quakespan.mechanics.mesh import cut_into_cells
from quakespan.mechanics.section import BarRing, CrossSection, SectionRegion


def fiber_section(model: Model, section: CrossSection, mesh: FiberMesh, torsional_rigidity: float) -> int:
    """Give the tag of a cross-section's fiber section. At its first use, define it and its materials."""

    def make() -> int:
        laws = {region.law: _material(model, region.law, region.name) for region in section.regions}
        laws |= {ring.law: _material(model, ring.law, _steel_label(ring)) for ring in section.rings}
        # The engine would move the axis to the centroid of the fibers' areas, in which the bars count twice.
        axis = ["-noCentroid"] if section.unsymmetric else []
        tag = model.define("section", "Fiber", "-GJ", torsional_rigidity, *axis, comment="plastic hinge")
        for region in section.regions:
            _add_region(model, region, laws[region.law], mesh)
        for ring in section.rings:
            _add_ring(model, ring, laws[ring.law], mesh)
        return tag

    return model.once(section, make)


def _add_region(model: Model, region: SectionRegion, law: int, mesh: FiberMesh) -> None:
    outer, inner = region.outer, region.inner
    if {each.shape for each in (outer, *region.voids)} not in ({"circle"}, {"rectangle"}):
        centres, _, areas = cut_into_cells(outer, region.voids, 2 * (mesh.outer_rings + mesh.inner_rings + 1))
        _add_fibers(model, law, centres, areas, region.name, region.name)
        return
    if inner is None:
        inner = Outline(0.55 * outer.longitudinal, 0.55 * outer.transverse, outer.round)
        _add_band(model, law, inner, None, mesh.sectors // 2, mesh.inner_rings, f"{region.name}, middle")
    thin = region.name in ("cover", "tube")
    if outer.longitudinal > inner.longitudinal:
        _add_band(model, law, outer, inner, mesh.sectors, mesh.cover_rings if thin else mesh.outer_rings, region.name)


def _add_fibers(model: Model, law: int, places: Array, areas: Array, note: str, label: str) -> None:
    """Add fibers at (longitudinal, transverse) places. They are rounded, so that mirror images match exactly."""
    for (longitudinal, transverse), area in zip(np.round(places, 5).tolist(), areas.tolist(), strict=True):
        model.add("fiber", -transverse, longitudinal, float(f"{area:.5g}"), law, comment=note, label=label)


def _add_band(
    model: Model, law: int, outer: Outline, inner: Outline | None, around: int, through: int, name: str
) -> None:
    if outer.round:
        radii = (inner.longitudinal / 2 if inner else 0.0, outer.longitudinal / 2)
        model.add("patch", "circ", law, around, through, 0.0, 0.0, *radii, 0.0, 360.0, label=name)
        return
    y, z = outer.transverse / 2, outer.longitudinal / 2
    side = around // 2
    if inner is None:
        model.add("patch", "rect", law, side, side, -y, -z, y, z, comment=name)
        return
    hole_y, hole_z = inner.transverse / 2, inner.longitudinal / 2
    # The corners go with the short ends, so that bending about either axis is cut finely near its face.
    pieces = [(side, through, -hole_y, hole_z, hole_y, z), (side, through, -hole_y, -z, hole_y, -hole_z)]
    pieces += [(through, side + 2 * through, hole_y, -z, y, z), (through, side + 2 * through, -y, -z, -hole_y, z)]
    for piece in pieces:
        model.add("patch", "rect", law, *piece, comment=name)


def _steel_label(ring: BarRing) -> str:
    return "tendon" if isinstance(ring.law, BilinearSteel) and ring.law.prestrain else "bar"


def _add_ring(model: Model, ring: BarRing, law: int, mesh: FiberMesh) -> None:
    if ring.places:
        places, counts = _lumped(ring.positions(), 2 * mesh.most_bars)
        note = f"{ring.count} {ring.name}, as {len(counts)} fibers"
        _add_fibers(model, law, places, counts * ring.area, note, _steel_label(ring))
        return
    count = min(ring.count, mesh.most_bars if ring.outline.round else 2 * mesh.most_bars)
    area = ring.area * ring.count / count
    note = f"{ring.count} {ring.name}, as {count} fibers"
    label = _steel_label(ring)
    if ring.outline.round:
        circle = (0.0, 0.0, ring.outline.longitudinal / 2, 0.0, 360 - 360 / count)
        model.add("layer", "circ", law, count, area, *circle, comment=note, label=label)
        return
    for longitudinal, transverse in ring.outline.points(count).tolist():
        model.add("fiber", transverse, longitudinal, area, law, comment=note, label=label)


def _lumped(places: Array, most: int) -> tuple[Array, Array]:
    """Merge more than `most` bars into the centroids of those in each cell of a grid, and count the bars in each."""
    if len(places) <= most:
        return places, np.ones(len(places))
    cells = np.round(places / np.maximum(np.abs(places).max(axis=0), 1e-6) * (most / 8 + 0.123))  # no bar on a line
    _, cell, counts = np.unique(cells, axis=0, return_inverse=True, return_counts=True)
    sums = np.column_stack([np.bincount(cell.ravel(), weights=each) for each in places.T])
    return sums / counts[:, None], counts.astype(float)


def _material(model: Model, law: StressStrainLaw, label: str) -> int:
    def make() -> int:
        if isinstance(law, ManderConcrete):
            return _concrete(model, law, label)
        if isinstance(law, BilinearSteel):
            return _plate_or_tendon(model, law, label)
        if isinstance(law, FatiguingBar):
            return _fatiguing_bar(model, law)
        if isinstance(law, SofteningBar):
            return _softening_bar(model, law)
        assert isinstance(law, ReinforcingSteel)
        return _bar(model, law)

    return model.once(law, make)


def _concrete(model: Model, law: ManderConcrete, label: str) -> int:
    if law.spalls:
        # A straight fall to zero at three peak strains has the area of Mander's spalling cover, and no sudden drop.
        values = (-law.strength, -law.peak_strain, 0.0, -3 * law.peak_strain)
        return model.define("uniaxialMaterial", "Concrete01", *values, comment="unconfined; it spalls", label=label)
    # Concrete04 is Mander's curve, but drops to zero at its last strain. That is put out of reach:
    # the analyses check the strain limit themselves.
    values = (-law.strength, -law.peak_strain, -1.0, law.modulus)
    return model.define("uniaxialMaterial", "Concrete04", *values, comment="Mander, with no cut-off", label=label)


def _plate_or_tendon(model: Model, law: BilinearSteel, label: str) -> int:
    tag = model.define("uniaxialMaterial", "Steel01", law.yield_stress, law.modulus, 0.01, label=label)
    if not law.prestrain:
        return tag
    return model.define("uniaxialMaterial", "InitStrainMaterial", tag, law.prestrain, label="stressed tendon")


def _bar(model: Model, steel: ReinforcingSteel, roundness: float = 20.0) -> int:
    """Define a bar: a plateau with Bauschinger loops, and a spring beside it for the kinematic hardening parabola."""
    plateau = model.define(
        "uniaxialMaterial", "Steel02", steel.yield_stress, STEEL_MODULUS, 1e-4, roundness, 0.925, 0.15,
        comment="a flat yield plateau, with Menegotto-Pinto loops", label="bar plateau",
    )  # fmt: skip
    strains = np.append(np.linspace(steel.hardening_strain, steel.peak_strain, 7), 1.0)
    hardening = model.define(
        "uniaxialMaterial", "ElasticMultiLinear",
        "-strain", *_mirrored(strains.tolist()), "-stress", *_mirrored(steel.hardening(strains).tolist()),
        comment="the stress above the plateau", label="bar hardening",
    )  # fmt: skip
    return model.define("uniaxialMaterial", "Parallel", plateau, hardening, label="bar")


def _fatiguing_bar(model: Model, law: FatiguingBar) -> int:
    whole = model.once((law.steel, law.roundness), lambda: _bar(model, law.steel, law.roundness))
    return model.define(
        "uniaxialMaterial", "Fatigue", whole, "-E0", law.breaking_range, "-m", FATIGUE_EXPONENT,
        comment="it buckles and breaks", label="breaking bar",
    )  # fmt: skip


def _softening_bar(model: Model, law: SofteningBar) -> int:
    tension = [value for strain, stress in law.tension for value in (stress, strain)]
    compression = [-value for strain, stress in law.compression for value in (stress, strain)]
    return model.define(
        "uniaxialMaterial", "Hysteretic", *tension, *compression, *PINCHING, 0.0, 0.0,
        comment="its tension falls away in a splice or shear failure", label="softening bar",
    )  # fmt: skip


def _mirrored(values: list[float]) -> list[float]:
    return [math.copysign(value, -1) for value in reversed(values)] + values
