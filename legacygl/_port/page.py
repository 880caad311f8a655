"""One self-contained HTML page that steps through a frame."""

import base64
import html
import json
import linecache
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .._memory import Array
from . import code
from .export import with_leftovers
from .film import changed_part
from .frames import Draw, Event, Frame, Patch, Surface
from .readme import meanings_in
from .scene import remarks_on, source_of
from .steps import Action, Drawing, Steps
from .texture_code import png

Features = Sequence[tuple[str, str, Mapping[str, Counter[str]]]]  # titles, replacements, and the lines of each call
_AROUND = 4  # lines of source on each side
_LONGEST_LINE = 400
_STAGES = {"vert": "Vertex shader", "geom": "Geometry shader", "frag": "Fragment shader"}
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def _address(data: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(data).decode()


def counted(number: int, plural: str) -> str:
    return f"{number:,} {plural.removesuffix('s') if number == 1 else plural}"


class _Describer:
    def __init__(self, frame: Frame) -> None:
        self.events = list(with_leftovers(frame.events))
        self.steps = Steps(frame, self.events)
        self.pictures: dict[Surface, Array] = {}
        self.surfaces: dict[Surface, int] = {}
        self.shared: dict[str, int] = {}  # parts that many steps have alike, as JSON
        self.meanings = {shaders: meanings_in(shaders) for shaders in self.steps.shaders}

    def share(self, part: object) -> int:
        return self.shared.setdefault(json.dumps(part), len(self.shared))

    def patch(self, surface: Surface, patches: Sequence[Patch]) -> dict[str, Any] | None:
        if not patches:
            return None
        before = self.pictures.get(surface)
        after = np.zeros((*surface.size[::-1], 3), np.uint8) if before is None else before.copy()
        for left, top, pixels in patches:
            after[top : top + len(pixels), left : left + pixels.shape[1]] = pixels
        self.pictures[surface], change = after, changed_part(before, after)
        return change and {"left": change.left, "top": change.top, "image": _address(png(change.pixels))}

    def source(self, event: Event) -> list[tuple[int, str]]:
        file, line, _ = event.site.place
        lines = {number: linecache.getline(file, number) for number in range(line - _AROUND, line + _AROUND + 1)}
        return [(number, text.rstrip()[:_LONGEST_LINE]) for number, text in lines.items() if text]

    def texture(self, value: code.Node) -> tuple[str, str | None]:
        """How it is made, and its first picture if it has one."""
        loading = self.steps.textures.loading[value.parts[0].text.strip('"')]
        files = (self.steps.textures.files.get("textures/" + each.text.strip('"')) for each in loading.walk())
        first = next((data for data in files if data and data.startswith(b"\x89PNG")), None)
        return code.flat(loading), _address(first) if first else None

    def drawing(self, step: Drawing) -> dict[str, Any]:
        drawn, event, meanings = step.drawn, step.event, self.meanings[step.drawn.shaders]
        count = counted(drawn.indices[drawn.primitive].size // drawn.corners, drawn.primitive)
        state = [
            ("Draws", count + (f", from {counted(len(event.blocks), 'blocks')}" if isinstance(event, Draw) else ""))
        ]
        state.append(("Inputs", ", ".join(drawn.inputs)))
        if step.model_view is not None:
            state.append(("Model-view", code.flat(self.steps.cameras.model_view(step.model_view, step.projection))))
        state += [("Setting", code.flat(each)) for each in (*step.region, *step.way.settings)]
        uniforms = []
        for name, value in step.uniforms.items():
            shown = self.texture(value) if value.text == "self.textures" else (code.flat(value), None)
            uniforms.append(self.share((name, meanings.get(name, ""), *shown)))
        return {
            "title": f"{step.subject}: {count}" if isinstance(event, Draw) else step.subject,
            "state": self.share(state),
            "uniforms": uniforms,
            "shaders": self.share([(_STAGES[suffix], text) for suffix, text in drawn.shaders.stages.items()]),
        }

    def action(self, step: Action) -> dict[str, Any]:
        return {"title": type(step.event).__name__.lower(), "state": self.share([("Does", code.flat(step.node))])}

    def described(self) -> list[dict[str, Any]]:
        by_event: dict[Event, list[Drawing | Action]] = {}
        for step in self.steps.steps:
            by_event.setdefault(step.event, []).append(step)
        described, waiting = [], dict[Surface, list[Patch]]()
        for event in self.events:
            waiting.setdefault(event.surface, []).extend(event.patches)
            for step in by_event.get(event, ()):
                entry = self.drawing(step) if isinstance(step, Drawing) else self.action(step)
                is_last = step is by_event[event][-1]
                entry["patch"] = self.patch(event.surface, waiting.pop(event.surface)) if is_last else None
                entry["surface"] = self.surfaces.setdefault(event.surface, len(self.surfaces))
                entry |= {"place": source_of(event), "remarks": "; ".join(remarks_on(event, step.lists))}
                described.append(entry | {"line": event.site.place.line, "source": self.share(self.source(event))})
        return described


def page(frame: Frame, title: str, features: Features) -> str:
    describer = _Describer(frame)
    data = {
        "steps": describer.described(),
        "shared": [json.loads(each) for each in describer.shared],
        "surfaces": [{"size": each.size, "isWindow": each.is_window} for each in describer.surfaces],
        "features": features,
    }
    style, body, script = (Path(__file__).with_suffix(f".{each}").read_text("utf-8") for each in ("css", "html", "js"))
    heading = html.escape(title.encode(errors="backslashreplace").decode())
    embedded = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{heading}</title>
<style>
{style}</style>
<header><h1>{heading}</h1></header>
{body}<script type="application/json" id="data">{embedded}</script>
<script>
{script}</script>
</html>
"""
