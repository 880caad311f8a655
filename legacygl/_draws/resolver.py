"""Turns the live state into the interned setup that a record holds. Only groups that are marked are looked at."""

from typing import Any

from .. import _limits
from .._device.device import Device
from .._glsl.keys import Key, key_for
from .._native import native
from .._state import groups
from .._state.layout import KINDS
from .._state.state import State
from .._state.textures import TARGETS, Sampling, Store
from .plans import Plan, plan_for
from .records import Pipeline, Setup
from .snapshots import Snapshot
from .target import Target

_FRAMEBUFFER, _TEXTURES, _FIRST_UNIT = groups.FRAMEBUFFER, groups.TEXTURES, groups.TextureUnit.NUMBER
_UNITS = _limits.TEXTURE_UNITS


class Resolver:
    def __init__(self, state: State, target: Target, device: Device) -> None:
        self.state = self.tracked = state
        self.target, self.device = target, device
        self.interned: dict[Any, Any] = {}
        self.snapshots: list[Any] = [None] * len(state.groups)
        self.structures: list[object] = [None] * (len(state.groups) + 1)  # and last that of the sampled textures
        self.targets: list[int] = [0] * _UNITS  # each unit's enabled one of highest precedence
        self.sampled: tuple[tuple[int, Sampling], ...] = ()
        self.stores: list[Store] = []
        # Each is by kind, and None once it may be out of date.
        self.pipelines: list[Pipeline | None] | None = None
        self.setups: list[Setup | None] | None = None

    def setup(self, kind: int) -> Setup:
        if self.tracked.dirty:
            self.catch_up()
        if self.setups is None:
            self.setups = [None] * KINDS
        setup = self.setups[kind]
        if setup is None:
            setup = self.setups[kind] = self.find_setup(self.find_pipeline(kind))
        return setup

    def key_for(self, kind: int) -> Key:
        self.catch_up()
        return key_for(self.state, kind, self.sampled)

    def catch_up(self) -> None:
        tracked = self.tracked
        if tracked.dirty & native.bit(_FRAMEBUFFER):
            self.target.describe_output()
            tracked.dirty &= ~native.bit(_FRAMEBUFFER)
        self.take_snapshots()
        if tracked.dirty & native.bit(_TEXTURES):
            self.find_textures()
            tracked.dirty &= ~native.bit(_TEXTURES)

    def take_snapshots(self) -> list[Snapshot]:
        """Return the present ones, in a list that will change."""
        tracked = self.tracked
        for number in range(len(self.snapshots)):
            if tracked.dirty & native.bit(number):
                group = tracked.groups[number]
                key = (number, *group.__dict__.values())
                snapshot = self.interned.get(key)
                if snapshot is None:
                    snapshot = self.intern(key, Snapshot(group, self.token((number, None, group.structure()))))
                if snapshot is not self.snapshots[number]:
                    self.setups = None
                    self.set_structure(number, snapshot.structure)
                    if _FIRST_UNIT <= number < _FIRST_UNIT + _UNITS:
                        self.set_target(number - _FIRST_UNIT, group.enabled)  # type: ignore[attr-defined]
                    self.snapshots[number] = snapshot
                tracked.dirty &= ~native.bit(number)
        return self.snapshots

    def changed_since(self, saved: list[Snapshot]) -> list[int]:
        """The numbers of the groups that may differ from some earlier snapshots."""
        self.take_snapshots()
        return [number for number in range(len(saved)) if saved[number] is not self.snapshots[number]]

    def set_structure(self, number: int, structure: object) -> None:
        if structure is not self.structures[number]:
            self.pipelines = None
            self.structures[number] = structure

    def set_target(self, unit: int, enabled: tuple[bool, ...]) -> None:
        self.tracked.mark(_TEXTURES)
        self.targets[unit] = 0
        for position in range(4):
            if enabled[position]:
                self.targets[unit] = TARGETS[position]

    def find_textures(self) -> None:
        """If a unit's enabled target of highest precedence is incomplete, the unit is off (section 3.8.10)."""
        sampled, stores = [], []
        for unit in range(_UNITS):
            if self.targets[unit]:
                texture = self.state.bound_textures[unit][self.targets[unit]]
                if texture.sampling is not None:
                    sampled.append((unit, texture.sampling))
                    stores.append(texture.store)
        self.setups, self.stores = None, stores
        if tuple(sampled) != self.sampled:
            self.set_structure(len(self.snapshots), self.token((None, *sampled)) if sampled else None)
            self.sampled = tuple(sampled)

    def find_pipeline(self, kind: int) -> Pipeline:
        if self.pipelines is None:
            key = tuple(self.structures)
            self.pipelines = self.interned.get(key) or self.intern(key, [None] * KINDS)
        pipeline = self.pipelines[kind]
        if pipeline is None:
            pipeline = self.pipelines[kind] = self.pipeline_of(plan_for(self.state, kind, self.sampled, self.device))
        return pipeline

    def pipeline_of(self, plan: Plan) -> Pipeline:
        """Structures that differ only in what a plan ignores come to the same pipeline."""
        pipeline: Pipeline | None = self.interned.get(plan)
        if pipeline is None:
            capture, outputs = None, []
            if plan.assembly is not None:
                capture = self.pipeline_of(plan.assembly.capture)
                outputs = [None if each is None else self.pipeline_of(each) for each in plan.assembly.outputs]
            pipeline = self.intern(plan, Pipeline(plan, capture, outputs))
        return pipeline

    def find_setup(self, pipeline: Pipeline) -> Setup:
        stores = self.stores if pipeline.units else []
        parts: list[object] = [pipeline]
        for number in pipeline.reads:
            parts.append(self.snapshots[number])
        parts.extend(stores)
        key = tuple(parts)
        setup: Setup | None = self.interned.get(key)
        if setup is None:
            setup = self.intern(key, Setup(pipeline, self.snapshots[:], stores))
        return setup

    def token(self, key: tuple[Any, ...]) -> object:
        return self.interned.get(key) or self.intern(key, object())

    def intern(self, key: object, value: Any) -> Any:
        if len(self.interned) >= _limits.SNAPSHOTS:
            self.interned = {}  # what is in use stays valid, and at worst misses a merge
        self.interned[key] = value
        return value
