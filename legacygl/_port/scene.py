"""Shapes a port's steps into pipelines, functions and loops."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from . import code
from .code import Node, call, text
from .folding import Holes, Loop, Statement, folded, keywords_of, with_keywords
from .frames import Draw, Event, ListCall
from .names import subject_of
from .sites import printable
from .steps import Action, Drawing, Steps, Way

Step = Drawing | Action
# What these give belongs with the thing drawn, so it stays there unless many draws agree.
_OF_THINGS = re.compile(r"u_(color|material|back_material|material_front|texture\d|image)$")
_MANY = 3
_QUALITIES = {"Blend": "blended", "StencilTest": "stenciled", "ColorMask": "masked", "PolygonOffset": "offset"}
_QUALITIES |= {"Cull": "culled", "LogicOp": "logic"}
_MOST_LINES_NAMED = 6


class Function(NamedTuple):
    name: str
    parameters: tuple[str, ...]
    description: str
    body: list[Statement | Loop]


def source_of(event: Event) -> str:
    """The old source line and function."""
    if not event.site.places:
        return "What earlier drawing had left in the buffers"
    place = event.site.place
    others = [block.site.place for block in event.blocks] if isinstance(event, Draw) else []
    more = [each for each in dict.fromkeys(others) if each != place]
    lines = [f"line {each.line}" if each[::2] == place[::2] else str(each) for each in more[:_MOST_LINES_NAMED]]
    return ", ".join([str(place), *lines, *["..."] * (len(more) > _MOST_LINES_NAMED)])


def list_description(called: ListCall) -> str:
    return f"display list {called.name}" + (f", compiled at {called.compiled_at.place}" if called.compiled_at else "")


def _listed_at(event: Event, called: ListCall) -> str:
    """The line that put a draw in the list, where that is known."""
    origin = event.origin if isinstance(event, Draw) else None
    if origin is None:
        return list_description(called)
    return f"display list {called.name}, from {origin.place}{f' ({origin.helper})' * bool(origin.helper)}"


def remarks_on(event: Event, lists: Sequence[ListCall]) -> tuple[str, ...]:
    site = event.site
    caller = next((place for place in site.places[1:] if not place.is_in_library), None)
    remarks = [printable(site.helper), *(_listed_at(event, called) for called in lists[-1:])]
    is_telling = caller and (site.place.is_in_library or caller.function != "<module>")
    return tuple(filter(None, [*remarks, f"called from {caller}" if is_telling else ""]))


class Scene:
    def __init__(self, steps: Steps, taken: set[str]) -> None:
        """No variable gets one of the names that are `taken`."""
        self._steps, self._taken = steps, taken
        self.pipelines: list[tuple[str, Node]] = []
        self.functions: list[Function] = []
        self._pipeline: dict[Way, Node] = {}
        self._shared: dict[Way, tuple[bool, set[str]]] = {}  # whether it has the region, and the uniforms that it has
        by_way: dict[Way, list[Drawing]] = {}
        for step in steps.steps:
            if isinstance(step, Drawing):
                by_way.setdefault(step.way, []).append(step)
        for way, drawings in by_way.items():
            self._add_pipeline(way, drawings, [other for other in by_way if other.shaders == way.shaders])
        self.body = folded(self._statements(steps.steps), taken)

    def _add_pipeline(self, way: Way, drawings: list[Drawing], alike: list[Way]) -> None:
        first = drawings[0]
        has_region = all(each.region == first.region for each in drawings)
        shared = {
            name: value
            for name, value in first.uniforms.items()
            if all(each.uniforms.get(name) == value for each in drawings)
            and (len(drawings) >= _MANY or not _OF_THINGS.match(name))
        }
        kinds = [{setting.parts[0].text for setting in each.settings} for each in (way, *alike)]
        own = kinds[0] - set.intersection(*kinds)
        words = [way.shaders, *[word for kind, word in _QUALITIES.items() if kind in own][:1]]
        if way.mode.text.endswith("LINES") and "lines" not in way.shaders:
            words.append("lines")
        name = "self." + self._steps.attributes("_".join(words))
        settings = [*(first.region if has_region else ()), *way.settings]
        kind = "DashedPipeline" if way.is_dashed else "Pipeline"
        self.pipelines.append((name, _call(kind, [way.target, way.shaders, way.mode, *settings], "", shared)))
        self._pipeline[way], self._shared[way] = text(name), (has_region, set(shared))

    def _node(self, step: Step, within: ListCall | None = None) -> Node:
        """In a list's function, the model-view matrix builds on the one that the function is given."""
        if isinstance(step, Action):
            return step.node
        cameras, chain, (has_region, shared) = self._steps.cameras, step.model_view, self._shared[step.way]
        region = [] if has_region else step.region
        arguments: list[Node | None] = [code.item("self.meshes", step.mesh, "mesh")]
        if chain is not None and within and _builds_on(step, within):
            arguments.append(code.product([text("model_view"), *cameras.factors(chain[len(within.model_view) :])]))
        elif chain is not None or region:
            arguments.append(None if chain is None else cameras.model_view(chain, step.projection))
        uniforms = {name: value for name, value in step.uniforms.items() if name not in shared}
        function = code.member(self._pipeline[step.way], "draw", "pipeline")
        return _call(function, [*arguments, *region], "mesh transform", uniforms)

    def _statement(self, step: Step) -> Statement:
        return Statement(self._node(step), source_of(step.event), remarks_on(step.event, step.lists), step.event.site)

    def _statements(self, steps: Sequence[Step]) -> list[Statement]:
        """A display list that takes several draws, and is called more than once, becomes a function."""
        draws = Counter(called for step in steps for called in {(each.number, each.name) for each in step.lists})
        calls = Counter(name for (_, name), count in draws.items() if count > 1)

        def outermost(step: Step) -> ListCall | None:
            return next((each for each in step.lists if draws[each[:2]] > 1 and calls[each.name] > 1), None)

        runs = [(called, list(run)) for called, run in itertools.groupby(steps, outermost)]
        uses: dict[object, list[int]] = {}
        for position, (called, run) in enumerate(runs):
            if called and len(run) > 1:
                shapes = tuple(
                    (Statement(self._node(step, called), "").shape(), _builds_on(step, called)) for step in run
                )
                uses.setdefault((called.name, shapes), []).append(position)
        replaced: dict[int, Statement] = {}
        for positions in uses.values():
            if len(positions) > 1:
                replaced.update(zip(positions, self._add_function([runs[at] for at in positions]), strict=True))  # type: ignore[misc]
        return [
            statement
            for position, (_, run) in enumerate(runs)
            for statement in ([replaced[position]] if position in replaced else map(self._statement, run))
        ]

    def _add_function(self, uses: list[tuple[ListCall, list[Step]]]) -> list[Statement]:
        """Return a statement for each use, which calls it."""
        bodies = [[self._node(step, called) for step in run] for called, run in uses]
        passed = _passed_keywords(bodies)
        rest = {"**": text("uniforms")} if any(passed) else {}
        holes, body = Holes({*self._taken, "model_view", "uniforms"}), []
        called, run = uses[0]
        for step, *nodes in zip(run, *bodies, strict=True):
            own = [
                with_keywords(
                    node, {label: part for label, part in keywords_of(node).items() if label not in given} | rest
                )
                for node, given in zip(nodes, passed, strict=True)
            ]
            body.append(holes.statement([Statement(node, _listed_at(step.event, step.lists[-1])) for node in own]))
        subject = subject_of(run[0].event.site, run[0].lists[: run[0].lists.index(called) + 1], "")
        name = self._steps.attributes(f"draw_{subject}")
        parameters: tuple[str, ...] = (*holes.columns.values(), "model_view")
        clashes = any(f"{each}=" in given for each in ("self", *parameters) for given in passed)
        parameters += ("/",) * clashes + ("**uniforms",) * bool(rest)
        self.functions.append(Function(name, parameters, list_description(called), folded(body, holes.fresh.taken)))
        statements = []
        for (called, run), row, given in zip(uses, holes.rows or [()] * len(uses), passed, strict=True):
            first = run[0]
            assert isinstance(first, Drawing)
            model_view = self._steps.cameras.model_view(called.model_view, first.projection)
            labels = " ".join([*holes.columns.values(), "transform"])
            node = with_keywords(call(f"self.{name}", *row, model_view, labels=labels), given)
            statements.append(Statement(node, source_of(first.event), remarks_on(first.event, ()), first.event.site))
        return statements


def _builds_on(step: Step, called: ListCall) -> bool:
    """A list may also pop or replace the matrix that it was called with."""
    chain = step.model_view if isinstance(step, Drawing) else None
    return chain is not None and chain[: len(called.model_view)] == called.model_view


def _call(function: str | Node, arguments: Sequence[object], labels: str, uniforms: dict[str, Node]) -> Node:
    """A uniform may have any name, even that of one of `call`'s own parameters."""
    return with_keywords(call(function, *arguments, labels=labels), {f"{name}=": v for name, v in uniforms.items()})


def _passed_keywords(bodies: list[list[Node]]) -> list[dict[str, Node]]:
    """For each use of a function, the uniforms that all its draws have alike, unless all uses have them alike too."""
    common = []
    for body in bodies:
        given = [keywords_of(node) for node in body]
        common.append(
            {label: part for label, part in given[0].items() if all(each.get(label) == part for each in given)}
        )
    fixed = {label for label, part in common[0].items() if all(each.get(label) == part for each in common)}
    return [{label: part for label, part in each.items() if label not in fixed} for each in common]
