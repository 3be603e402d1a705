"""What was assumed for this bridge: idealisations that can move a result by a tenth, and defaults that filled gaps."""

from collections.abc import Iterator, Sequence

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import shear_span
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.sections import ElasticSection, Reinforced
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.inputs.display import Display
from quakespan.mechanics.modal import SPECTRUM_DAMPING
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import suite_assumptions
from quakespan.postproc.verdict.unused_keys import names_in_use

_SQUAT = 1.6  # depths of shear span, under which shear deformation lengthens a column's period by about a tenth
_MOST_NAMES = 4


def assumptions(response: Response, said: list[str]) -> Iterator[str]:
    """`said` are the codes' own, which are not repeated. The manual has those that hold for every bridge."""
    bridge = response.bridge
    yield from _linear_devices(response)
    yield from _deck(bridge)
    yield from _bents(bridge, said)
    yield from _seats(bridge)
    yield from _components(bridge)
    if response.histories and not bridge.model.given("damping"):
        yield f"Histories take {bridge.model.damping:.0%} viscous damping (model.damping)."
    elif response.histories and response.spectrum and bridge.model.damping != SPECTRUM_DAMPING:
        yield "model.damping serves the histories only: the spectrum is that of 5% damping."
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


def _linear_devices(response: Response) -> Iterator[str]:
    """A secant stiffness needs a displacement, and so a spectrum."""
    every = seats(response.bridge)
    pads = [s.name for s in every if s.bearings and s.bearings.type == "elastomeric" and _can_slip(s)]
    if pads:
        yield f"The elastomeric bearings at {_listed(pads)} do not slip in the modes or the spectrum analysis."
    if response.spectrum is not None:
        yield from _one_way_devices(response.bridge)
        yield from _dampers(every)
        return
    if sliders := [s.name for s in every if s.bearings and s.bearings.type in ("sliding", "friction-pendulum")]:
        yield (
            f"With no site spectrum, the sliding bearings at {_listed(sliders)} stay stuck in the modes, "
            "whose periods are far shorter than once they slide."
        )
    if leaded := [seat.name for seat in every if seat.bearings and seat.bearings.type == "lead-rubber"]:
        yield f"With no site spectrum, the lead-rubber bearings at {_listed(leaded)} do not yield in the modes."
    if any(isinstance(seat.restraint(d), BackwallSeat | KeyedSeat) for seat in every for d in DIRECTIONS):
        yield "With no site spectrum, the gaps at backwalls and shear keys stay open in the modes."


def _one_way_devices(bridge: Bridge) -> Iterator[str]:
    tied = [abutment.name for abutment in bridge.abutments if abutment.restrainers]
    if tied and not joints(bridge):
        yield (
            f"The restrainers at {_listed(tied)} pull one way only, so the spectrum analysis takes the stiffness of "
            "the sense that is held less. That can overstate their stretch, which response histories give."
        )


def _dampers(every: Sequence[Seat]) -> Iterator[str]:
    if hinges := [seat.name for seat in every if seat.dampers and seat.kind == "hinge"]:
        yield f"The dampers at {_listed(hinges)} are left out of the spectrum analysis: only histories see them."
    if supports := [seat.name for seat in every if seat.dampers and seat.kind != "hinge"]:
        yield (
            f"The dampers at {_listed(supports)} only damp the spectrum analysis. Its forces leave out their own, "
            "which histories give."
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
        yield "Isolators with no 'bounds' have their nominal properties, with nothing for age, wear or cold."


def _bents(bridge: Bridge, said: list[str]) -> Iterator[str]:
    unfounded = [bent.name for bent in bridge.bents if not bent.given("foundation")]
    if unfounded and not any(text.startswith("Foundations are rigid") for text in said):
        yield f"With no 'foundation' given, the columns of {_listed(unfounded)} are fixed at their bases."
    if bare := [bent.name for bent in bridge.bents if bent.on_bearings and not (bent.cap and bent.cap.given("weight"))]:
        yield f"The cap under the bearings of {_listed(bare)} has no weight or depth: give 'cap'."
    if squat := [bent.name for bent in bridge.bents if _is_squat(bridge, bent)]:
        yield f"The squat columns of {_listed(squat)} do not deform in shear, so their periods are understated."


def _is_squat(bridge: Bridge, bent: Bent) -> bool:
    """A wall's model has its shear deformation, and an elastic section's size is only a guess."""
    section = bridge.sections[bent.columns.section]
    if isinstance(section, ElasticSection) or section.type == "wall":
        return False
    return any(shear_span(bridge, bent, d) < _SQUAT * section.outline.depth(d) for d in DIRECTIONS)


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
        if names := [s.name for s in seats(bridge) if axes_matter(s) and s.restraint_axes("transverse") == axes]:
            yield f"The transverse restraint at {_listed(names)} acts {text}."
    if any(isinstance(s.transverse, KeyedSeat) and not s.transverse.shear_keys.stiffness for s in seats(bridge)):
        yield "Shear keys that give no stiffness yield at half an inch (13 mm)."
    if any(
        isinstance(wall := a.longitudinal, BackwallSeat) and not (wall.backwall and wall.backwall.strength)
        for a in bridge.abutments
    ):
        yield "Backfill pressure follows the Guide's presumptive values (5.2.3), which are unconfirmed."


def axes_matter(seat: Seat) -> bool:
    """Whether a seat's transverse restraint would act differently in the road's axes and in the support's."""
    across, along = seat.restraint("transverse"), seat.restraint("longitudinal")
    return bool(seat.skew) and across != "free" and not across == along == "fixed"


def _components(bridge: Bridge) -> Iterator[str]:
    foundations = [support.foundation for support in bridge.supports]
    sections = [bridge.sections[name] for name in names_in_use(bridge)["sections"]]
    components = {
        "The friction of bearings is that under dead load: it follows neither overturning nor vertical motion.":
            any(seat.bearings and seat.bearings.friction for seat in seats(bridge)),
        "Pounding is elastic, and its force depends on an assumed stiffness: it is no design value.": joints(bridge),
        "Piles' axial capacity, group factors and default subgrade moduli follow unconfirmed rules.":
            any(isinstance(each, Shaft | PileGroup) for each in foundations),
        "Piles in groups stay elastic.": any(isinstance(each, PileGroup) for each in foundations),
        "Footings do not slide.": any(isinstance(each, SpreadFooting) for each in foundations),
        "The confinement by jackets and the limits of lap splices follow unconfirmed rules.":
            any(isinstance(s, Reinforced) and (getattr(s, "jacket", None) or s.bars.lap) for s in sections),
    }  # fmt: skip
    yield from (text for text, holds in components.items() if holds)


def _materials(bridge: Bridge) -> Iterator[str]:
    show, in_use = Display(bridge.units), names_in_use(bridge)["materials"]
    for name, material in bridge.materials.items():
        if name not in in_use:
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
