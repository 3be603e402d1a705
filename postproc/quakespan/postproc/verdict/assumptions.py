"""What was assumed for this bridge: idealisations that can move a result by a tenth, and defaults that filled gaps."""

from collections.abc import Iterator, Sequence

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.foundations import all_foundations
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.materials import Concrete, Rebar, Timber
from quakespan.bridge.keys.sections import ElasticSection, Reinforced
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.inputs.display import Display
from quakespan.mechanics.embankment import LARGEST_STRAIN
from quakespan.mechanics.modal import SPECTRUM_DAMPING
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.response.bearing_states import bearing_assumptions
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import suite_assumptions
from quakespan.postproc.verdict.column_assumptions import column_assumptions
from quakespan.postproc.verdict.column_law import column_law_assumptions
from quakespan.postproc.verdict.deck_assumptions import superstructure_assumptions
from quakespan.postproc.verdict.unused_keys import names_in_use
from quakespan.structure.members import Column
from quakespan.structure.softening import under_spectrum

_SQUAT = 1.6  # depths of shear span, under which shear deformation lengthens a column's period by about a tenth
_MOST_NAMES = 4


def assumptions(response: Response, stated: list[str]) -> Iterator[str]:
    """State, in sentences, the assumptions that are particular to this bridge and its description.

    `stated` are the codes' own, which are not repeated. The manual has those that hold for every bridge.
    """
    bridge = response.bridge
    yield from _linear_devices(response)
    yield from _deck(bridge)
    yield from superstructure_assumptions(bridge)
    yield from _bents(response, stated)
    yield from column_assumptions(bridge)
    yield from _seats(bridge)
    yield from _components(bridge)
    yield from _embankments(response)
    if response.histories and not bridge.model.given("damping"):
        yield f"Histories take {bridge.model.damping:.0%} viscous damping (model.damping)."
    elif response.histories and response.spectrum and bridge.model.damping != SPECTRUM_DAMPING:
        yield "model.damping applies to the response histories only: the spectrum is for 5% damping."
    yield from column_law_assumptions(response)
    yield from suite_assumptions(response)
    yield from _materials(bridge)
    options = {
        "P-delta is left out": not bridge.model.p_delta,
        "strain penetration is left out": not bridge.model.strain_penetration,
        "the deck's roll mass is left out": bridge.deck is not None and not bridge.model.deck_roll_mass,
        "elastic analyses use gross columns": bridge.model.column_stiffness == "gross",
        "accuracy is draft": bridge.model.accuracy == "draft",
    }
    if chosen := [text for text, holds in options.items() if holds]:
        yield f"As the description asks: {'; '.join(chosen)}."


def _embankments(response: Response) -> Iterator[str]:
    ratios = [state.modulus_ratio for state in under_spectrum(response.bridge, response.spectrum).values()]
    if ratios:
        yield (
            f"Under the spectrum, the embankments keep {min(ratios):.0%} of their small-strain modulus, by the curve "
            "for sand. The linear analyses leave out their extra damping."
        )
    states = [state for history in response.histories for state in history.embankments.values()]
    if states:
        softest = min(states, key=lambda state: state["modulus_ratio"])
        beyond = " Its strain is past the end of that curve." if softest["strain"] > LARGEST_STRAIN else ""
        yield (
            f"Each history takes equivalent linear embankments, by the curve for sand. The softest keeps "
            f"{softest['modulus_ratio']:.0%} of its modulus, with {softest['damping']:.0%} damping.{beyond}"
        )


def _linear_devices(response: Response) -> Iterator[str]:
    """State how linear analyses treat nonlinear devices, whose secant stiffness needs a spectrum's displacement."""
    all_seats = seats(response.bridge)
    elastomeric = [s.name for s in all_seats if s.bearings and s.bearings.type == "elastomeric" and _can_slip(s)]
    if elastomeric:
        yield f"The elastomeric bearings at {_listed(elastomeric)} do not slip in the modes or the spectrum analysis."
    if response.spectrum is not None:
        yield from _one_way_devices(response.bridge)
        yield from _dampers(all_seats)
        return
    if sliders := [
        s.name
        for s in all_seats
        if s.bearings and s.bearings.type not in ("elastomeric", "fixed") and s.bearings.friction
    ]:
        yield (
            f"With no site spectrum, the sliding bearings at {_listed(sliders)} stay stuck in the modes, "
            "whose periods are far shorter than once they slide."
        )
    if lead_rubber := [seat.name for seat in all_seats if seat.bearings and seat.bearings.type == "lead-rubber"]:
        yield f"With no site spectrum, the lead-rubber bearings at {_listed(lead_rubber)} do not yield in the modes."
    if rubber := [seat.name for seat in all_seats if seat.bearings and seat.bearings.damping]:
        yield f"With no site spectrum, the high-damping rubber at {_listed(rubber)} does not yield in the modes."
    if any(isinstance(seat.restraint(d), BackwallSeat | KeyedSeat) for seat in all_seats for d in DIRECTIONS):
        yield "With no site spectrum, the gaps at backwalls and shear keys stay open in the modes."


def _one_way_devices(bridge: Bridge) -> Iterator[str]:
    tied = [abutment.name for abutment in bridge.abutments if abutment.restrainers]
    if tied and not joints(bridge):
        yield (
            f"The restrainers at {_listed(tied)} pull one way only, so the spectrum analysis takes the stiffness of "
            "the less restrained sense. That can overstate their elongation, which response histories give directly."
        )


def _dampers(all_seats: Sequence[Seat]) -> Iterator[str]:
    if hinges := [seat.name for seat in all_seats if seat.dampers and seat.kind == "hinge"]:
        yield f"The dampers at {_listed(hinges)} are left out of the spectrum analysis: only histories include them."
    if supports := [seat.name for seat in all_seats if seat.dampers and seat.kind != "hinge"]:
        yield (
            f"The dampers at {_listed(supports)} only damp the spectrum analysis. Its forces leave out the damper "
            "forces, which response histories give."
        )


def _can_slip(seat: Seat) -> bool:
    return bool(seat.bearings and (seat.bearings.friction or seat.bearings.slip))


def _deck(bridge: Bridge) -> Iterator[str]:
    if bridge.deck is None:
        return
    if bridge.model.deck_roll_mass:
        yield "The deck's roll mass is included (model.deck_roll_mass), which many other models leave out."
    if any(each.shape for each in (bridge.deck, *bridge.deck.spans)):
        yield "A deck given by its shape is uncracked: give 'properties' for a cracked one."
    isolators = [seat.bearings for seat in seats(bridge) if seat.bearings and seat.bearings.isolates]
    if any(not bearings.given("bounds") for bearings in isolators):
        yield "Isolators with no 'bounds' have their nominal properties, with no allowance for age, wear or cold."


def _bents(response: Response, stated: list[str]) -> Iterator[str]:
    bridge = response.bridge
    unfounded = [bent.name for bent in bridge.bents if not (bent.given("foundation") or bent.columns.foundation)]
    if unfounded and not any(text.startswith("Foundations are rigid") for text in stated):
        yield f"With no 'foundation' given, the columns of {_listed(unfounded)} are fixed at their bases."
    if bare := [bent.name for bent in bridge.bents if bent.on_bearings and not (bent.cap and bent.cap.given("weight"))]:
        yield f"The cap under the bearings of {_listed(bare)} has no weight or depth: give 'cap'."
    if squat := [bent.name for bent in bridge.bents if any(_is_squat(bridge, each) for each in response.columns(bent))]:
        yield f"The squat columns of {_listed(squat)} have no shear deformation, so their periods are understated."


def _is_squat(bridge: Bridge, column: Column) -> bool:
    """A wall's model has its shear deformation, and an elastic section's size is only a guess."""
    section = bridge.sections[column.end_section("base")]
    if isinstance(section, ElasticSection) or section.type == "wall":
        return False
    return any(column.height / column.fixity[d] < _SQUAT * section.outline.depth(d) for d in DIRECTIONS)


def _seats(bridge: Bridge) -> Iterator[str]:
    for abutment in bridge.abutments:
        for direction in DIRECTIONS:
            seat = abutment.restraint(direction)
            if not (abutment.given(direction) or abutment.bearings or abutment.connection == "integral"):
                yield f"{abutment.name} gives no {direction} restraint, and is taken as {seat}."
            elif isinstance(seat, BackwallSeat) and seat.backwall is None:
                yield f"The backwall of {abutment.name} is as high and wide as the deck."
    texts = {
        "road": "square to the road, as keys beside girders do; 'transverse_axis: support' turns it along the seat",
        "support": "along the skewed seat; 'transverse_axis: road' turns it square to the road",
    }
    for axes, text in texts.items():
        if names := [
            s.name for s in seats(bridge) if transverse_axis_matters(s) and s.restraint_axes("transverse") == axes
        ]:
            yield f"The transverse restraint at {_listed(names)} acts {text}."
    if any(isinstance(s.transverse, KeyedSeat) and not s.transverse.shear_keys.stiffness for s in seats(bridge)):
        yield "Shear keys that give no stiffness yield at half an inch (13 mm)."
    walls = [each.longitudinal.backwall for each in bridge.abutments if isinstance(each.longitudinal, BackwallSeat)]
    if any(not (wall and wall.strength) for wall in walls):
        yield "Backfill pressure follows the Guide's presumptive values (5.2.3), which are unconfirmed."


def transverse_axis_matters(seat: Seat) -> bool:
    """Tell whether a seat's transverse restraint would act differently in the road's axes and in the support's."""
    transverse, longitudinal = seat.restraint("transverse"), seat.restraint("longitudinal")
    fixed_both_ways = transverse == "fixed" and longitudinal == "fixed"
    return bool(seat.skew) and transverse != "free" and not fixed_both_ways


def _components(bridge: Bridge) -> Iterator[str]:
    foundations = all_foundations(bridge)
    sections = [bridge.sections[name] for name in names_in_use(bridge)["sections"]]
    yield from bearing_assumptions(bridge)
    if joints(bridge):
        yield "Pounding is elastic, and its force depends on an assumed stiffness: do not design for that force."
    if any(isinstance(each, Shaft | PileGroup) for each in foundations):
        yield "Piles' axial capacity, group factors and default subgrade moduli follow unconfirmed rules."
    if any(isinstance(each, PileGroup) for each in foundations):
        yield "Piles in groups stay elastic."
    if any(getattr(each, "scour", 0.0) for each in foundations):
        yield "Scour is run at all its supports at once. Rules on a column's clear height take it as described."
    if any(isinstance(each, SpreadFooting) for each in foundations):
        yield "Footings do not slide."
    if any(isinstance(each, Reinforced) and (getattr(each, "jacket", None) or each.bars.lap) for each in sections):
        yield "The confinement by jackets and the limits of lap splices follow unconfirmed rules."


def _section_notes(bridge: Bridge) -> Iterator[str]:
    for name in sorted(names_in_use(bridge)["sections"]):
        keys = bridge.sections[name]
        if not isinstance(keys, ElasticSection) and not (isinstance(keys, Reinforced) and keys.bars.count is None):
            yield from (f"Section {name} {note}." for note in cross_section(bridge, name).notes)


def _materials(bridge: Bridge) -> Iterator[str]:
    yield from _section_notes(bridge)
    show = Display(bridge.units)
    in_use = names_in_use(bridge)["materials"]
    for name, material in bridge.materials.items():
        if name not in in_use or isinstance(material, Timber):
            continue
        if isinstance(material, Concrete):
            values = {"fce": material.expected_strength, "Ec": material.modulus}
        else:
            values = {"fye": material.expected_yield}
            if isinstance(material, Rebar) and (material.ultimate_strain or 0) > 0.09:
                yield f"Steel {name} is taken to a strain of {material.ultimate_strain}, past the code's reduced limit."
            if isinstance(material, Rebar) and material.grade is None:
                yield f"Steel {name} has no grade, and is given the ductility and 1.2 overstrength of A706."
        if derived := [f"{key} = {show(value, 'stress')}" for key, value in values.items() if not material.given(key)]:
            yield f"Material {name} is taken at {' and '.join(derived)}."


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMES:
        return f"{', '.join(names[: _MOST_NAMES - 1])} and {len(names) - _MOST_NAMES + 1} more"
    return ", ".join(names)
