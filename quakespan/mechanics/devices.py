"""A bridge's backwalls, shear keys and restrainers, and the linear springs that stand for them in elastic analyses."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import frames
from quakespan.bridge.sanity.stability import floating_directions
from quakespan.bridge.seats import joints, seats
from quakespan.mechanics.contact import ContactLaw, contact, run_restrainer

DeviceKey = tuple[str, str]  # the name of a seat or joint, and "longitudinal", "transverse" or "restrainers"
DeviceStiffnesses = dict[DeviceKey, float]  # the linear stiffness of each device


def contacts(bridge: Bridge) -> dict[DeviceKey, ContactLaw]:
    """Collect the law of every backwall, shear key and restrainer. Walls and keys are named by their direction."""
    laws = {(s.name, str(d)): law for s in seats(bridge) for d in DIRECTIONS if (law := contact(bridge, s, d))}
    for seat in seats(bridge):
        if seat.restrainers:
            laws[seat.name, "restrainers"] = run_restrainer(bridge, seat, seat.restrainers)
    for joint in joints(bridge):
        if joint.keys.restrainers:
            laws[joint.name, "restrainers"] = run_restrainer(bridge, joint, joint.keys.restrainers)
    return laws


def effective_stiffness(
    bridge: Bridge, laws: dict[DeviceKey, ContactLaw], displacements: dict[DeviceKey, float]
) -> DeviceStiffnesses:
    """Work out the linear springs that stand for the contacts at these displacements.

    A wall resists one way only, and so do restrainers. One continuous deck moves furthest in the sense that is held
    less, so the devices of both senses share that sense's stiffness, which is zero where nothing holds it. Separate
    frames each get half of their own wall; their restrainers are left out of the compression model.
    """
    secants = {
        key: max(law.secant(displacements[key]), trace_stiffness(bridge, law, key[1])) for key, law in laws.items()
    }
    if len(frames(bridge)) > 1:
        return {key: secant / 2 if key[1] == "longitudinal" else secant for key, secant in secants.items()}
    first, last = bridge.supports[0].name, bridge.supports[-1].name
    senses = [(last, "longitudinal"), (first, "restrainers")], [(first, "longitudinal"), (last, "restrainers")]
    totals = [sum(secants.get(key, 0.0) for key in sense) for sense in senses]
    shares = {
        key: min(totals) / (2 * total) if total else 0.0
        for sense, total in zip(senses, totals, strict=True)
        for key in sense
    }
    return {key: secant * shares.get(key, 1.0) for key, secant in secants.items()}


def resting_stiffness(bridge: Bridge) -> DeviceStiffnesses:
    """Work out the contacts' linear springs with their gaps open.

    Where that would leave a frame unrestrained, the contacts in that direction are taken at yield instead.
    """
    laws = contacts(bridge)
    unrestrained = floating_directions(bridge)
    displacements = {key: law.yield_displacement if key[1] in unrestrained else 0.0 for key, law in laws.items()}
    return effective_stiffness(bridge, laws, displacements)


def trace_stiffness(bridge: Bridge, law: ContactLaw, device: str) -> float:
    """Return the small stiffness that keeps a frame's equations solvable between open gaps or past a broken key.

    It is zero where something else restrains every frame in the device's direction.
    """
    return law.stiffness / 1e4 if device in floating_directions(bridge) else 0.0
