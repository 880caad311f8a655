"""Turns the live state into the interned setup that a record holds. Only groups that are marked are looked at."""

from array import array
from typing import Any

from .. import _limits
from .._device.device import Device
from .._errors import InvalidOperation
from .._glsl.keys import Key, Sampled, key_for
from .._native import native
from .._state import groups
from .._state.layout import KINDS
from .._state.state import State
from .._state.textures import TARGETS, Store, Texture
from .._state.tracking import Fields
from .plans import Plan, plan_for
from .records import Pipeline, Setup
from .samplers import conflict_in, sampled_by
from .snapshots import Snapshot
from .target import Target

_FRAMEBUFFER, _TEXTURES, _FIRST_UNIT = groups.FRAMEBUFFER, groups.TEXTURES, groups.TextureUnit.NUMBER
_TEXTURE_MATRICES, _STENCIL, _UNITS = groups.TEXTURE_MATRICES, groups.Stencil.NUMBER, _limits.TEXTURE_UNITS


class Resolver:
    """What it interns gets a serial number, and the key of what is made of such things is their numbers."""

    def __init__(self, state: State, target: Target, device: Device) -> None:
        self.state = self.tracked = state
        self.target, self.device = target, device
        self.interned: dict[Any, Any] = {}
        self.most_interned, self.serial = _limits.SNAPSHOTS, 0
        self.snapshots: list[Any] = [None] * len(state.groups)
        # The numbers of each group's structure, of each unit's way of sampling and of the ways of the user's samplers.
        # They end in one that no setup's key has.
        self.structure_count = len(state.groups) + _UNITS + 2
        self.arrays = [array("d", [-1] * (self.structure_count + 2 * _limits.IMAGE_UNITS)) for _ in range(2)]
        self.structures, self.parts = native.doubles_of(self.arrays[0]), native.doubles_of(self.arrays[1])
        self.targets: list[int | None] = [None] * _UNITS  # each unit's enabled one of highest precedence
        self.stores: list[Store] = []  # those of the user's samplers, and then the fixed function's
        self.ways: tuple[int, ...] = ()
        self.conflict = ""
        self.replaces_units: bool = False  # the user's fragment shader does
        self.pipelines: list[Pipeline | None] | None = None  # by kind; None once they may be out of date
        self.setups: list[Setup | None] = [None] * KINDS
        self.stencils_are_blank: bool = not device.borrowed  # for as long as the stencil state has never changed
        self.resolved: int = 0  # a bit for each kind whose setup is up to date

    def setup(self, kind: int) -> Setup:
        if self.tracked.dirty:
            self.catch_up()
        if not self.resolved & native.bit(kind):
            self.setups[kind] = self.find_setup(self.find_pipeline(kind))
            self.resolved |= native.bit(kind)
        return self.setups[kind]  # type: ignore[return-value]

    def key_for(self, kind: int) -> Key:
        self.catch_up()
        return key_for(self.state, kind, self.sampled())

    def catch_up(self) -> None:
        tracked = self.tracked
        if tracked.dirty & native.bit(_FRAMEBUFFER):
            self.target.describe_output()
            if not self.target.follows:
                tracked.dirty &= ~native.bit(_FRAMEBUFFER)
        if tracked.dirty & native.bit(_TEXTURE_MATRICES):
            self.read_texture_matrices()
            tracked.dirty &= ~native.bit(_TEXTURE_MATRICES)
        self.take_snapshots()
        if tracked.dirty & native.bit(_TEXTURES):
            self.find_textures()
            tracked.dirty &= ~native.bit(_TEXTURES)

    def read_texture_matrices(self) -> None:
        for stack in self.state.transforms.textures:
            if stack.changed:
                self.tracked.set(self.state.texture_matrices[stack.unit], "matrix", stack.entries(), None)
                stack.changed = False

    def take_snapshots(self) -> list[Snapshot]:
        """Return the present ones, in a list that will change."""
        tracked = self.tracked
        for number in range(len(self.snapshots)):
            if tracked.dirty & native.bit(number):
                self.take_snapshot(tracked.groups[number])
                tracked.dirty &= ~native.bit(number)
        return self.snapshots

    def take_snapshot(self, group: Fields) -> None:
        number, key = group.number, group.digest
        snapshot = self.interned.get(key)
        if snapshot is None or not snapshot.is_of(group):
            snapshot = Snapshot(group, self.number_of((number, group.structure())))
            snapshot.serial = self.intern(key, snapshot)
        if snapshot is not self.snapshots[number]:
            self.resolved = 0
            self.set_structure(number, snapshot.structure)
            if number == _STENCIL and self.stencils_are_blank and group.entries != groups.Stencil.INITIAL:
                self.stencils_are_blank = False
            if _FIRST_UNIT <= number < _FIRST_UNIT + _UNITS:
                self.set_target(number - _FIRST_UNIT, group.entries["enabled"])
            self.snapshots[number] = snapshot

    def changed_since(self, saved: list[Snapshot]) -> list[int]:
        """The numbers of the groups that may differ from some earlier snapshots."""
        changed = []
        for number in range(len(saved)):
            if self.tracked.dirty & native.bit(number) or saved[number] is not self.snapshots[number]:
                changed.append(number)
        return changed

    def set_structure(self, position: int, structure: float) -> None:
        if structure != self.structures[position]:
            self.pipelines = None
            self.structures[position] = structure

    def set_target(self, unit: int, enabled: tuple[bool, ...]) -> None:
        target = None
        for position in range(len(TARGETS)):
            if enabled[position]:
                target = TARGETS[position]
        if target is not self.targets[unit]:
            self.tracked.mark(_TEXTURES)
            self.targets[unit] = target

    def texture_of(self, unit: int) -> Texture | None:
        """If a unit's enabled target of highest precedence is incomplete, the unit is off (section 3.8.10)."""
        target = self.targets[unit]
        texture = None if target is None or self.replaces_units else self.state.bound_textures[unit][target]
        return None if texture is None or texture.sampling is None else texture

    def find_textures(self) -> None:
        executable = self.state.shading.executable
        self.resolved, self.stores, self.ways, self.conflict = 0, [], (), ""
        self.replaces_units = executable is not None and executable.program.fragment is not None
        if executable is not None and executable.program.samplers:
            (self.stores, self.ways), self.conflict = sampled_by(executable, self.state), conflict_in(executable)
        self.set_structure(self.structure_count - 2, self.number_of(("ways", self.ways)) if self.ways else 0)
        for unit in range(_UNITS):
            texture = self.texture_of(unit)
            self.set_structure(len(self.snapshots) + unit, 0 if texture is None else texture.sampling_number)
            if texture is not None:
                self.stores.append(texture.store)

    def sampled(self) -> Sampled:
        textures = [(unit, self.texture_of(unit)) for unit in range(_UNITS)]
        return Sampled([(unit, each.sampling) for unit, each in textures if each and each.sampling], self.ways)

    def find_pipeline(self, kind: int) -> Pipeline:
        if self.pipelines is None:
            key = native.bytes_from(self.structures, self.structure_count)
            if key not in self.interned:
                self.intern(key, [None] * KINDS)
            self.pipelines = self.interned[key]
        pipeline = self.pipelines[kind]
        if pipeline is None:
            pipeline = self.pipelines[kind] = self.pipeline_of(plan_for(self.state, kind, self.sampled(), self.device))
        return pipeline

    def pipeline_of(self, plan: Plan) -> Pipeline:
        """Structures that differ only in what a plan ignores come to the same pipeline."""
        pipeline: Pipeline | None = self.interned.get(plan)
        if pipeline is None:
            capture, outputs = None, []
            if plan.assembly is not None:
                capture = self.pipeline_of(plan.assembly.capture)
                outputs = [None if each is None else self.pipeline_of(each) for each in plan.assembly.outputs]
            pipeline = Pipeline(plan, capture, outputs)
            pipeline.serial = self.intern(plan, pipeline)
        return pipeline

    def find_setup(self, pipeline: Pipeline) -> Setup:
        if self.conflict and pipeline.values is not None:
            raise InvalidOperation(self.conflict)
        stores, count = self.stores if pipeline.units else [], 1
        self.parts[0] = pipeline.serial
        for number in pipeline.reads:
            snapshot = self.snapshots[number]
            self.parts[count] = snapshot.serial
            count += 1
        for store in stores:
            self.parts[count] = store.serial
            count += 1
        key = native.bytes_from(self.parts, count)
        setup: Setup | None = self.interned.get(key)
        if setup is None:
            setup = Setup(pipeline, tuple(self.snapshots), stores)
            self.intern(key, setup)
        return setup

    def number_of(self, structure: object) -> float:
        number: float = self.interned.get(structure) or self.intern(structure, self.serial + 1)
        return number

    def intern(self, key: object, value: Any) -> float:
        if len(self.interned) >= self.most_interned:
            self.interned = {}  # what is in use stays valid, and at worst misses a merge
        self.serial += 1
        self.interned[key] = value
        return self.serial
