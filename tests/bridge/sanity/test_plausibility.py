"""An implausible value is refused, an unusual one gets a warning, and real bridges pass in silence."""

import csv
import json
import pkgutil
import shutil
from importlib import import_module

import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.bridge import keys
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.sanity.plausibility import cautions
from quakespan.bridge.sanity.ranges import RANGES
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict import notices
from quakespan.postproc.verdict.summary import summarise

from tests.support.archive_edits import edited
from tests.support.helpers import (
    CASES,
    LONE_PIER,
    ROOT,
    SHARED,
    described,
    elastic_pier,
    needs_shared,
    one_span,
    two_spans,
)

FILES = {
    "box": CASES / "four-span-box.yaml",
    "ramp": CASES / "curved-two-frame.yaml",
    "isolated": CASES / "isolated-box.yaml",
    "frames": ROOT / "tests" / "descriptions" / "two-frames.yaml",
    "pier": LONE_PIER,
}
ELASTIC = "{type: elastic, E: 3600 psi, area: 38 ft^2, inertia: 118 ft^4, j: 236 ft^4}"


@pytest.fixture(scope="module")
def load():
    read = {name: described(path) for name, path in FILES.items()}
    return lambda name, *settings: quakespan.load(read[name], overrides=settings)


@pytest.mark.parametrize(
    ("name", "setting", "said"),
    [
        ("box", "materials.concrete.fc=4000 ksi", "materials.concrete.fc"),
        ("box", f"sections.column={ELASTIC}", "it is 3,600 psi"),
        ("box", "sections.column.diameter=84 ft", "not plausible"),
        ("box", "sections.column.bars.count=200", "do not fit"),
        ("box", "sections.column.transverse.spacing=200 m", "0.008 to 0.62 m is usual"),
        ("box", "deck.weight=11.7 plf", "kPa over its width"),
        ("box", "deck.weight=11700 kip/ft", "solid concrete"),
        ("box", "deck.spans.1=150 mm", r"deck.spans\[1\]: this is not plausible: it is 150 mm"),
        ("box", "deck.properties.i_vertical=480 in^4", "i_vertical"),
        ("box", "supports.0.seat=750 m", r"supports\[0\].seat"),
        ("box", "site.pga=6.9", "6.9 g"),
        ("box", "model.damping=5", "write the fraction, 0.05"),
        ("box", "design.drift=3.5", "write the fraction, 0.035"),
        ("ramp", "deck.grade=2", "write the fraction, 0.02"),
        ("ramp", "deck.superimposed=35 MN/m", "solid concrete"),
        ("ramp", "defaults.abutment.longitudinal.gap=50 m", "defaults.abutment.longitudinal.gap"),
        ("ramp", "deck.spans.2.hinge.skew=3 rad", "hinge.skew"),
        ("ramp", "soils.alluvium.layers.0.shear_wave_velocity=300 mm/s", "shear_wave_velocity"),
        ("ramp", "search.spacings=[100 mm, 150 m]", r"search.spacings\[1\]"),
        ("isolated", "defaults.bent.bearings.radius=142 m", "defaults.bent.bearings.radius"),
        ("isolated", "defaults.bent.bearings.friction=7", "write the fraction, 0.07"),
        ("isolated", "defaults.bent.bearings={type: lead-rubber, qd: 70 lb, kd: 7 kip/in}", "bearing's load"),
        ("frames", "defaults.bent.footing.bars.spacing=10 mm", "bar diameters"),
        ("frames", "defaults.bent.footing.bearing_capacity=3000 MPa", "bearing_capacity"),
    ],
)
def test_an_implausible_value_is_refused(load, name, setting, said):
    with pytest.raises(quakespan.InputError, match=said) as caught:
        load(name, setting)
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    ("name", "setting", "said"),
    [
        ("box", "materials.concrete.fc=28 ksi", "materials.concrete.fc: it is 28 ksi, where 1.89 to 16 ksi is usual"),
        ("box", "sections.column.cover=2 mm", "sections.column.cover"),
        ("box", "sections.column.transverse.spacing=8 ft", "transverse.spacing"),
        ("box", "sections.column.bars.count=100", "diameters apart"),
        ("box", "deck.weight=30 kN/m", "as its area of concrete alone"),
        ("box", "deck.properties.i_vertical=6700 ft^4", "i_vertical"),
        ("box", "supports.0.longitudinal=150 lb/in", "supports[0].longitudinal"),
        ("box", "site={as: 0.1, sds: 0.25, sd1: 1.0}", "4 times sds"),
        ("box", "model.damping=0.0005", "model.damping"),
        ("ramp", "soils.alluvium.layers.0.fines=0.15", "fines"),
        ("ramp", "defaults.abutment.transverse.shear_keys.strength=1200 MN", "defaults.abutment.transverse"),
        ("pier", "supports.0.weight=5000 N", "of fc Ag"),
    ],
)
def test_an_unusual_value_is_warned_of_once(load, name, setting, said):
    (warning,) = cautions(load(name, setting))
    assert said in warning


def test_many_warnings_are_counted_and_do_not_fill_the_screen():
    found = cautions(quakespan.load({"materials": {f"c{n}": {"type": "concrete", "fc": "9 MPa"} for n in range(30)}}))
    assert len(found) == 8 and found[-1].startswith("23 more values")


@pytest.mark.parametrize("path", sorted({*FILES.values(), CASES / "ravenna.yaml", CASES / "retrofit-after.yaml"}))
def test_real_bridges_raise_no_warning(path):
    assert cautions(quakespan.load(path)) == []


@pytest.mark.parametrize("description", [elastic_pier(0.05), elastic_pier(6.0), two_spans(), one_span()])
def test_rigid_and_weightless_models_are_not_refused(description):
    assert quakespan.load(description).supports


def laboratory_column(row):
    """A lone pier must carry something, so a column tested with no compression gets 1 N."""
    hoop = float(row["spiral_diameter_mm"])
    section = {
        "type": "circular",
        "diameter": f"{row['diameter_mm']} mm",
        "concrete": "c",
        "cover": f"{float(row['cover_to_spiral_centre_mm']) - hoop / 2} mm",
        "bars": {"count": int(row["bar_count"]), "size": f"{row['bar_diameter_mm']} mm", "steel": "bars"},
    }
    steels = {"bars": {"type": "rebar", "fy": f"{row['fy_mpa']} MPa", "fye": f"{row['fy_mpa']} MPa"}}
    if hoop:
        steels["hoops"] = {"type": "rebar", "fy": f"{row['fyh_mpa']} MPa"}
        pitch = f"{row['spiral_spacing_mm']} mm"
        section["transverse"] = {"type": "spiral", "size": f"{hoop} mm", "spacing": pitch, "steel": "hoops"}
    concrete = {"type": "concrete", "fc": f"{row['fc_mpa']} MPa", "fce": f"{row['fc_mpa']} MPa"}
    columns, weight = {"section": "s", "height": f"{row['length_mm']} mm"}, max(float(row["axial_load_kn"]), 0.001)
    pier = {"type": "bent", "columns": columns, "weight": f"{weight} kN"}
    return {"materials": {"c": concrete, **steels}, "sections": {"s": section}, "supports": [pier]}


@needs_shared
def test_every_laboratory_column_loads():
    rows = list(csv.DictReader((SHARED / "data" / "columns" / "spiral.csv").read_text().splitlines()))
    diameters = [quakespan.load(laboratory_column(row)).sections["s"].diameter for row in rows]
    assert (len(diameters), min(diameters)) == (82, pytest.approx(0.152))


def test_an_archive_opens_with_a_warning_though_its_description_would_now_be_refused(finished, tmp_path):
    path = shutil.copy(finished / "results.h5", tmp_path / "old.h5")
    with edited(path) as file:
        description = json.loads(file["description/json"][()])
        description["supports"][0]["seat"] = "750 m"
        description["search"] = {"bar_counts": list(range(4, 400))}
        del file["description/json"]
        file["description/json"] = json.dumps(description)
    with pytest.raises(quakespan.InputError, match="over the limit"):
        quakespan.load(description)
    assert next(notices.warnings(Response(Archive(path)))).startswith("Check supports[0].seat: it is 750 m")


def test_an_archive_from_before_format_1_was_settled_is_refused_by_the_checks(finished):
    archive = Archive(finished / "results.h5")
    del archive.plan["variants"]
    with pytest.raises(quakespan.InputError, match="run the bridge again"):
        summarise(Response(archive))


def test_every_number_has_a_range():
    """In the table, or in its field's own bounds, or by a ratio or a rule that is named here."""
    by_ratio_or_rule = {
        *(f"DeckProperties.{key}" for key in ("area", "i_vertical", "i_lateral", "j", "centroid")),
        *("DeckKeys.weight", "SpanHinge.at", "Tubular.thickness", "Prestress.force"),
        *("Restrainers.strength", "Couplings.longitudinal", "Couplings.transverse"),
        *("Fill.unit_weight", "Fill.friction_angle", "Fill.wall_friction", "Layer.unit_weight", "Layer.friction_angle"),
        *("FaultOffset.rise_time", "Fragility.period", "Synthetic.duration", "_Unstated.dt", "MotionSequence.rest"),
        *("MotionFiles.angle", "Motions.angles", "Motions.period_range"),
    }
    modules = [import_module(f"{keys.__name__}.{each.name}") for each in pkgutil.iter_modules(keys.__path__)]
    models = {each for m in modules for each in vars(m).values() if isinstance(each, type) and issubclass(each, Keys)}
    open_ended = set()
    for model in models:
        assert set(RANGES.get(model, ())) <= set(model.model_fields)
        for key in vars(model).get("__annotations__", {}).keys() & model.model_fields.keys():
            field = repr(model.model_fields[key])
            ranged = any(key in RANGES.get(base, ()) for base in model.__mro__)
            assert model.model_fields[key].description, f"{model.__name__}.{key} has no docstring"
            if "float" in field and "Le(" not in field and not ranged:
                open_ended.add(f"{model.__name__}.{key}")
    assert open_ended == by_ratio_or_rule
