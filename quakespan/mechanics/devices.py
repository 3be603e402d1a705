"""The devices of a bridge under its dead load, and the linear springs that stand for them."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import frames
from quakespan.bridge.sanity.stability import floating
from quakespan.bridge.seats import joints, seats
from quakespan.mechanics.contact import Contact, contact, restrainer

DeviceKey = tuple[str, str]  # the name of a seat or joint, and the device there
Springs = dict[DeviceKey, float]


def contacts(bridge: Bridge) -> dict[DeviceKey, Contact]:
    """Walls and keys go by their direction."""
    laws = {(s.name, str(d)): law for s in seats(bridge) for d in DIRECTIONS if (law := contact(bridge, s, d))}
    laws.update(
        {(seat.name, "restrainers"): restrainer(seat.restrainers) for seat in seats(bridge) if seat.restrainers}
    )
    laws.update({(j.name, "restrainers"): restrainer(j.keys.restrainers) for j in joints(bridge) if j.keys.restrainers})
    return laws


def effective_stiffness(
    bridge: Bridge, laws: dict[DeviceKey, Contact], displacements: dict[DeviceKey, float]
) -> Springs:
    """The linear springs that stand for the contacts at these displacements.

    A wall resists one way only, and so do restrainers. One continuous deck moves furthest in the sense that is held
    less, so the devices of both senses share that sense's stiffness, which is nil where nothing holds it.
    Separate frames each get half of their own wall; their restrainers are left out of the compression model.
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


def resting_stiffness(bridge: Bridge) -> Springs:
    """With the gaps open. Where a frame would then float, the seats in that direction are taken at yield."""
    laws, loose = contacts(bridge), floating(bridge)
    at = {key: law.yield_displacement if key[1] in loose else 0.0 for key, law in laws.items()}
    return effective_stiffness(bridge, laws, at)


def trace_stiffness(bridge: Bridge, law: Contact, device: str) -> float:
    """What keeps a frame's equations solvable between open gaps, or past a broken key."""
    return law.stiffness / 1e4 if device in floating(bridge) else 0.0
