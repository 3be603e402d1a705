"""What each argument of an OpenSees command is. A command that is not listed here is written with plain numbers."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from quakespan.generator.job import Argument, Command

MATERIAL, SECTION, TRANSFORMATION, RULE = "uniaxialMaterial", "section", "geomTransf", "beamIntegration"


class Parameter(NamedTuple):
    """One parameter of a command."""

    name: str
    # A `number` stays in its command, and a `property` is named at the head of its component.
    # A `tag` is that of the material, section or the like that the command defines; a `reference` is another's.
    use: Literal["word", "number", "property", "tag", "reference"] = "number"
    unit: str = ""
    defined_by: str = ""  # of a reference: the command that defines its tag
    length: int = 1  # how many arguments it takes; 0 is all that follow, up to a word or a number of another type


class Signature(NamedTuple):
    """The parameters of one kind of command: those that come first, and those that follow each flag."""

    positional: tuple[Parameter, ...] = ()
    flags: Mapping[str, tuple[Parameter, ...]] = {}


def _numbers(names: str) -> tuple[Parameter, ...]:
    return tuple(Parameter(name) for name in names.split())


def _properties(**units: str) -> tuple[Parameter, ...]:
    return tuple(Parameter(name, "property", unit) for name, unit in units.items())


def _tag(name: str) -> Parameter:
    return Parameter(name, "tag")


def _reference(name: str, defined_by: str, length: int = 1) -> Parameter:
    return Parameter(name, "reference", defined_by=defined_by, length=length)


def _series(name: str, unit: str) -> tuple[Parameter, ...]:
    return (Parameter(name, "property", unit, length=0),)


def _material(*parameters: Parameter) -> Signature:
    return Signature((_tag("material"), *parameters))


WORD = Parameter("word", "word")
_UNKNOWN = Parameter("value")
_ENDS = _numbers("element node_i node_j")
_USES_MATERIAL = _reference("material", MATERIAL)
_USES_TRANSFORMATION = _reference("transformation", TRANSFORMATION)
AXES = Parameter("axes", "property", "local x and y", length=0)
_ORIENTATION = {"-orient": (AXES,)}
_SPRINGS = {"-mat": (_reference("material", MATERIAL, 0),), **_ORIENTATION}
_CONCRETE = _properties(peak_stress="Pa", peak_strain="")
_STEEL = _properties(yield_stress="Pa", modulus="Pa")

# By command and kind. A kind of "" serves every kind of its command that has no entry.
_SIGNATURES = {
    ("node", ""): Signature(_numbers("node x y z")),
    ("fix", ""): Signature((Parameter("node"), Parameter("restraints", length=6))),
    ("mass", ""): Signature(_numbers("node mass mass mass rotary_x rotary_y rotary_z")),
    ("load", ""): Signature(_numbers("node force_x force_y force_z moment_x moment_y moment_z")),
    ("eleLoad", ""): Signature(flags={
        "-ele": _numbers("element"),
        "-beamUniform": _properties(side_load="N/m", dead_load="N/m", axial_dead_load="N/m"),
    }),
    (TRANSFORMATION, ""): Signature((_tag("transformation"),)),
    (RULE, ""): Signature((_tag("integration"),)),
    (RULE, "UserDefined"): Signature((_tag("integration"), Parameter("count"), _reference("section", SECTION, 0))),
    (MATERIAL, ""): _material(),
    (MATERIAL, "Elastic"): _material(
        *_properties(stiffness="N/m"), Parameter("viscosity"), *_properties(in_compression="N/m"),
    ),
    (MATERIAL, "ElasticPPGap"): _material(*_properties(stiffness="N/m", strength="N", gap="m", slope_after_yield="")),
    (MATERIAL, "ElasticPP"): _material(*_properties(stiffness="N/m", yield_displacement="m")),
    (MATERIAL, "ElasticBilin"): _material(*_properties(stiffness="N/m", second_stiffness="N/m", onset="m")),
    (MATERIAL, "MultiLinear"): _material(*_series("curve", "pairs of m and N")),
    (MATERIAL, "ViscousDamper"): _material(*_properties(stiffness="N/m", coefficient="N at 1 m/s", exponent="")),
    (MATERIAL, "Concrete01"): _material(*_CONCRETE, *_properties(last_stress="Pa", last_strain="")),
    (MATERIAL, "Concrete04"): _material(*_CONCRETE, Parameter("last_strain"), *_properties(modulus="Pa")),
    (MATERIAL, "Steel01"): _material(*_STEEL),
    (MATERIAL, "Steel02"): _material(*_STEEL),
    (MATERIAL, "Fatigue"): Signature((_tag("material"), _USES_MATERIAL), {"-E0": _properties(breaking_range="")}),
    (MATERIAL, "Hysteretic"): _material(Parameter("envelope", "property", "pairs of Pa and strain", length=12)),
    (MATERIAL, "InitStrainMaterial"): _material(_USES_MATERIAL, *_properties(prestrain="")),
    (MATERIAL, "Parallel"): _material(_reference("material", MATERIAL, 0)),
    (MATERIAL, "MinMax"): Signature(
        (_tag("material"), _USES_MATERIAL), dict.fromkeys(("-min", "-max"), _properties(limit="m"))
    ),
    (MATERIAL, "ElasticMultiLinear"): Signature(
        (_tag("material"),), {"-strain": _series("strains", ""), "-stress": _series("stresses", "Pa")}
    ),
    (SECTION, ""): Signature((_tag("section"),)),
    (SECTION, "Fiber"): Signature((_tag("fiber_section"),), {"-GJ": _properties(torsional_rigidity="N m2")}),
    (SECTION, "Elastic"): Signature((
        _tag("elastic_section"),
        *_properties(modulus="Pa", area="m2", inertia_z="m4", inertia_y="m4"),
        *_properties(shear_modulus="Pa", torsion_constant="m4"),
    )),
    (SECTION, "Elliptical"): Signature((
        _tag("section"),
        *_properties(initial_stiffness="N/m") * 2, *_properties(yield_force="N") * 2,
        Parameter("isotropic_hardening"), *_properties(hardening="N/m") * 2,
    )),
    ("patch", "circ"): Signature((
        _USES_MATERIAL, *_numbers("sectors rings y z"), *_properties(inner_radius="m", outer_radius="m"),
    )),
    ("patch", "rect"): Signature((_USES_MATERIAL, *_numbers("along_y along_z y1 z1 y2 z2"))),
    ("layer", "circ"): Signature((
        _USES_MATERIAL, Parameter("count"), *_properties(fiber_area="m2"), *_numbers("y z"), *_properties(radius="m"),
    )),
    ("fiber", ""): Signature((*_numbers("y z"), *_properties(fiber_area="m2"), _USES_MATERIAL)),
    ("element", ""): Signature(_ENDS, _SPRINGS),
    ("element", "elasticBeamColumn"): Signature((
        *_ENDS,
        *_properties(area="m2", modulus="Pa", shear_modulus="Pa"),
        *_properties(torsion_constant="m4", inertia_y="m4", inertia_z="m4"),
        _USES_TRANSFORMATION,
    )),
    ("element", "forceBeamColumn"): Signature((*_ENDS, _USES_TRANSFORMATION, _reference("integration", RULE))),
    ("element", "zeroLengthSection"): Signature((*_ENDS, _reference("section", SECTION)), _ORIENTATION),
    ("element", "zeroLengthContactASDimplex"): Signature(
        (*_ENDS, *_properties(normal_stiffness="N/m", sticking_stiffness="N/m", scaled_friction=""))
    ),
    ("element", "elastomericBearingPlasticity"): Signature(
        _ENDS, {**dict.fromkeys(("-P", "-T", "-My", "-Mz"), (_USES_MATERIAL,)), **_ORIENTATION}
    ),
}  # fmt: skip

# What the numbers after a link's `-dir` mean. A `twoNodeLink` stands upright.
ROTATIONS = ("roll", "pitch", "yaw")
_DIRECTIONS = {
    "zeroLength": ("longitudinal", "transverse", "vertical", "roll", "pitch", "yaw"),
    "twoNodeLink": ("vertical", "longitudinal", "transverse", "yaw", "roll", "pitch"),
}
ROTATIONAL_UNITS = {"N/m": "N m/rad", "m": "rad", "pairs of m and N": "pairs of rad and N m"}


class BoundArgument(NamedTuple):
    """A parameter of one command, with the arguments that it takes there. A reference takes exactly one."""

    parameter: Parameter
    values: tuple[Argument, ...]
    direction: str = ""  # in which a link uses the material that this refers to


def bind_arguments(command: Command) -> list[BoundArgument]:
    """Match all of a command's arguments, in order, to its parameters."""
    arguments = command.arguments
    kind = str(arguments[0]) if arguments else ""
    signature = _SIGNATURES.get((command.name, kind)) or _SIGNATURES.get((command.name, "")) or Signature()
    parameters = iter(signature.positional)
    directions = _link_directions(kind, arguments)
    bound = []
    start = 0
    while start < len(arguments):
        first = arguments[start]
        if isinstance(first, str):
            parameter = WORD
            if first.startswith("-"):
                parameters = iter(signature.flags.get(first, ()))
        else:
            parameter = next(parameters, _UNKNOWN)
        end = start + parameter.length if parameter.length else _end_of_series(arguments, start)
        if parameter.use == "reference":
            bound += [BoundArgument(parameter, (tag,), next(directions, "")) for tag in arguments[start:end]]
        else:
            bound.append(BoundArgument(parameter, arguments[start:end]))
        start = end
    return bound


def _end_of_series(arguments: tuple[Argument, ...], start: int) -> int:
    series_type = type(arguments[start])
    return next(
        (end for end in range(start, len(arguments)) if type(arguments[end]) is not series_type), len(arguments)
    )


def _link_directions(kind: str, arguments: tuple[Argument, ...]) -> Iterator[str]:
    if kind in _DIRECTIONS and "-dir" in arguments:
        start = arguments.index("-dir") + 1
        for number in arguments[start : _end_of_series(arguments, start)]:
            yield _DIRECTIONS[kind][int(number) - 1]
