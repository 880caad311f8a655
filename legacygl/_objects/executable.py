"""Compiles and links a user's shaders. The driver is the judge, and its answers are put in the user's terms."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .. import _limits
from .._device.device import Device
from .._device.programs import Active, LinkedProgram, try_compiling
from .._enums import GL
from .._errors import InvalidOperation
from .._glsl import keys
from .._glsl.sources import captured_names, stage_sources
from .._glsl.user import built_ins
from .._glsl.user.names import PREFIX, is_ours, restored
from .._glsl.user.programs import TYPES, Passed, Sampler, Stage, UserProgram
from .._glsl.user.rewriter import Source, rewrite
from .._glsl.user.tokens import ShaderError
from .._state import layout
from .values import Place, Values

_ATTRIBUTE_TYPES = {"float": GL.FLOAT, "vec3": GL.FLOAT_VEC3, "vec4": GL.FLOAT_VEC4}


class Described(NamedTuple):
    """An active uniform or attribute, as the user sees it."""

    name: str
    size: int
    type: int


def compile_shader(device: Device, stage: int, text: str) -> tuple[Source, str]:
    """Return what linking needs, and the warnings."""
    source = Source(text, stage, built_ins.Limits(device.max_uniform_components, device.max_varying_floats))
    rewritten = rewrite(source)
    with device as driver:
        warnings = rewritten.warnings + try_compiling(driver, stage, rewritten.text)
    return source, warnings


def _check_stages(program: UserProgram) -> None:
    for name, stage in (("vertex", program.vertex), ("fragment", program.fragment)):
        if stage and "main" not in stage.words:
            raise ShaderError(f"error: the {name} shader has no function main\n")
    if program.vertex and program.vertex.version < 140 and "gl_Position" not in program.vertex.words:
        raise ShaderError("error: the vertex shader does not write to gl_Position\n")
    if program.fragment and {"FragColor", "FragData"} <= program.fragment.used:
        raise ShaderError("error: the fragment shader writes to both gl_FragColor and gl_FragData\n")


def _check_varyings(device: Device, program: UserProgram) -> None:
    """A varying that is read and never written fails a link, which a driver may not notice in version 3.30."""
    vertex, fragment = program.vertex, program.fragment
    if vertex and fragment and (missing := [name for name in fragment.inputs if not vertex.may_give(name)]):
        # Drawing pixels turns the varyings into uniforms, and of those the driver tells which are read.
        linked = LinkedProgram(device, stage_sources(keys.for_image(keys.for_linking(program), layout.BITMAP)), [], {})
        read = [name for name in missing if name in linked.uniforms()]
        linked.release()
        if read:
            raise ShaderError(f"error: the fragment shader reads `{read[0]}', which the vertex shader does not write\n")


class Executable:
    """What one successful link made. Raises ShaderError otherwise."""

    def __init__(
        self, device: Device, sources: Sequence[Source], attributes: Mapping[str, int], outputs: Mapping[str, int]
    ) -> None:
        self.program = program = UserProgram(sources)
        self.has_shaders = bool(sources)  # without any, the fixed function draws
        self.attributes: list[Described] = []
        self.uniforms: list[Described] = []
        self.attribute_locations: dict[str, int] = {}
        self.uniform_locations: dict[str, int] = {}
        self.output_locations: dict[str, int] = {}
        self.values = Values([], b"")
        self.slots = layout.FIXED_SLOTS  # whose arrays a draw reads
        self._passed: tuple[Passed, ...] | None = None
        if not sources:
            return
        _check_stages(program)
        if fragment := program.fragment:
            program.own_outputs = bool(fragment.outputs) and not fragment.used & {"FragColor", "FragData"}
            named = {restored(name): name for name in fragment.outputs}
            program.output_locations = {named[name]: at for name, at in outputs.items() if name in named}
        key = keys.for_linking(program)
        with device:
            linked = LinkedProgram(device, stage_sources(key), captured_names(key), program.output_locations)
            try:
                _check_varyings(device, program)
                self._read_uniforms(linked)
                if program.vertex:
                    self._read_attributes(linked, program.vertex, attributes)
                if fragment and program.own_outputs:
                    self._read_outputs(linked, fragment)
            finally:
                linked.release()

    def _read_uniforms(self, linked: LinkedProgram) -> None:
        places: list[Place] = []
        initial = bytearray()
        unconnected = self.program.fragment.inputs if self.program.fragment and not self.program.vertex else {}
        for name, active in linked.uniforms().items():
            if is_ours(name) or name in unconnected:
                continue
            own, type = restored(name), TYPES.get(active.type)
            if type is None or active.location < 0:
                raise ShaderError(f"error: the uniform {own} is in a block or of a type that OpenGL 2.1 cannot fill\n")
            self.uniforms.append(Described(own + "[0]" * active.is_array, active.length, active.type))
            self.uniform_locations[own], self.program.starts[name] = len(places), (len(initial) // 4, active.length)
            for element in range(active.length):
                if active.is_array:
                    self.uniform_locations[f"{own}[{element}]"] = len(places)
                if type.target:
                    self.program.samplers.append(Sampler(name, element, type, len(initial) // 4))
                places.append(Place(own, type, len(initial) // 4, active.length - element, active.is_array))
                location = linked.locate("Uniform", f"{name}[{element}]") if element else active.location
                initial += linked.read_uniform(location, type.letter)[: 4 * type.words]
        if len(self.program.samplers) > 2 * _limits.IMAGE_UNITS:
            raise ShaderError(f"error: the program has more than {2 * _limits.IMAGE_UNITS} samplers\n")
        self.values = Values(places, bytes(initial))

    def _read_attributes(self, linked: LinkedProgram, stage: Stage, bound: Mapping[str, int]) -> None:
        own, slots = {}, {layout.POSITION}
        # Programs that bind no locations count on getting them in the order of the declarations.
        declared = {name: position for position, name in enumerate(stage.inputs)}
        for name, active in sorted(linked.attributes().items(), key=lambda item: declared.get(item[0], len(declared))):
            if not is_ours(name):
                own[name] = active
                continue
            short = name.removeprefix(PREFIX)
            slots.add(layout.INPUTS[built_ins.INPUT_NUMBERS[short]][0])
            if short in stage.used and short in built_ins.ATTRIBUTES:
                self.attributes.append(Described(f"gl_{short}", 1, _ATTRIBUTE_TYPES[built_ins.ATTRIBUTES[short][0]]))
        for name, locations in _assigned(own, stage, bound).items():
            self.attributes.append(Described(restored(name), own[name].length, own[name].type))
            self.attribute_locations[restored(name)] = self.program.inputs[name] = locations[0]
            slots.update(layout.GENERICS[location] for location in locations)
        self.program.slots = tuple(slots)
        self.slots = sum(layout.SLOT_BITS[slot] for slot in {*slots, layout.EDGE_FLAG})
        self.slots |= 0 if self.program.fragment else layout.FIXED_SLOTS

    def _read_outputs(self, linked: LinkedProgram, stage: Stage) -> None:
        for name, variable in stage.outputs.items():
            location = linked.locate("FragData", name)
            if location >= 0:
                self.output_locations[restored(name)] = self.program.output_locations[name] = location
            if location == 0 and variable.type == "vec4":
                self.program.color = variable

    def passed(self, device: Device) -> tuple[Passed, ...]:
        """The user's own varyings, with the flat ones last. Only the assembler needs them, so they are found late."""
        if self._passed is None:
            with device:
                self._passed = tuple(sorted(self._find_passed(device), key=lambda each: "flat" in each.qualifiers))
        return self._passed

    def _find_passed(self, device: Device) -> list[Passed]:
        vertex, fragment, found = self.program.vertex, self.program.fragment, []
        if not (vertex and fragment):
            return []
        sources = stage_sources(keys.for_capture(keys.for_linking(self.program), None))
        for name in sorted(vertex.outputs.keys() & fragment.inputs.keys()):
            try:
                linked = LinkedProgram(device, sources, [name], {})
            except ShaderError:
                continue  # it lies in a branch of #if that only the driver could rule out
            (active,) = linked.captured(1).values()
            linked.release()
            if active.type not in TYPES:
                raise InvalidOperation(f"the varying {restored(name)} is of a type that legacygl cannot clip")
            variable = fragment.inputs[name]
            words = sorted(variable.qualifiers & {"flat", "noperspective", "centroid", "invariant"}, reverse=True)
            qualifiers = "".join(f"{word} " for word in sorted(words, key=lambda word: word != "invariant"))
            found.append(Passed(name, TYPES[active.type], active.length * variable.is_array, qualifiers))
        return found


def _assigned(attributes: dict[str, Active], stage: Stage, bound: Mapping[str, int]) -> dict[str, range]:
    """By a layout, or by glBindAttribLocation, or else the lowest locations that are free."""
    firsts: dict[str, int | None] = {}
    for name, active in attributes.items():
        if active.type not in TYPES or TYPES[active.type].letter != "f":
            raise ShaderError(f"error: the attribute {restored(name)} holds integers, which OpenGL 2.1 cannot give\n")
        has_layout = name in stage.inputs and "location" in stage.inputs[name].qualifiers
        firsts[name] = active.location if has_layout else bound.get(restored(name))
    taken, assigned = {0} if "Vertex" in stage.used else set(), {}
    for name in sorted(attributes, key=lambda each: firsts[each] is None):
        count, first = TYPES[attributes[name].type].columns * attributes[name].length, firsts[name]
        if first is None:
            first = next(at for at in range(2 * _limits.VERTEX_ATTRIBS) if taken.isdisjoint(range(at, at + count)))
        if first + count > _limits.VERTEX_ATTRIBS:
            raise ShaderError(f"error: the attribute {restored(name)} does not fit in the 16 locations\n")
        assigned[name] = range(first, first + count)
        taken.update(assigned[name])
    return assigned
