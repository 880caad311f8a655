"""A port's README.md."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from .._glsl.sources import tracked_colors
from .._state import layout
from .frames import Draw
from .glsl_text import declared
from .shaders import Shaders, uniforms_of
from .sites import Site, printable
from .steps import Action, Drawing, Steps
from .uniform_code import AUTOMATIC

_FILES = {
    "main.py": "The named values, the set-up in `Scene.__init__`, and the frame in `Scene.draw`. Start here.",
    "helpers.py": "Matrices, meshes, pipelines and the window: a thin layer over moderngl.",
    "shaders/": "GLSL 3.30. The files of one name are the stages of one program.",
    "meshes/": "Vertices in object space. Each `.npz` has an array for each shader input, and arrays of indices.",
    "textures/": "PNG pictures, and `.npz` arrays for what a PNG cannot hold.",
    "tables/": "The rows of loops that are too long for `main.py`.",
}
_CONSTANTS = {
    r"PROJECTION": "`PROJECTION` is the lens, and `VIEW` places the camera. Each draw multiplies on its own placement.",
    r"LIGHT\d": "A `Light` is in eye space. One whose position starts with `VIEW @` stays put when the camera moves.",
    r"MATERIAL|COLOR": "A `Material` or a colour is shared by all the draws that had the same one.",
}
_VERTEX_COLORS = "Colours that differ within one draw are in its mesh, as the array `a_color`."
_TRACKED_COLORS = "Where a lit draw has a colour, that takes the place of its `Material`'s, as under `glColorMaterial`."
_PIPELINES = """\
A `Pipeline` is a shader program with its settings and the uniforms that its draws share. Each draw adds a mesh, a
model-view matrix and uniforms of its own, and leaves no state behind, so draws can be moved or deleted. The comment
above it gives the old source line."""
_UNIFORMS = """\
A keyword of `Pipeline` or of its `draw` sets the uniform of that name. `u_projection` is the projection matrix, from
eye space to clip space. The members of structs are described in the shaders and in `helpers.py`."""
_BY_HAND = """\
- **Animation.** This is one frame, and each number is the one that it had. The window calls `Scene.draw` for every
  frame, so compute what moves there. A mesh whose vertices changed from frame to frame needs its buffer written.
- **Input.** No keys, mouse, menus or resizing are carried over. The loop to add them to is `show_window` in
  `helpers.py`.
- **Other frames.** What the old program did not draw in this frame is not here."""


def quoted(text: str) -> str:
    """As code, so that nothing in it is taken for Markdown."""
    text = re.sub(r"<(?!(module|lambda|\w+comp|genexpr|string)>)", r"\\x3c", printable(text).replace("|", r"\|"))
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence}{' ' * ('`' in text)}{text}{' ' * ('`' in text)}{fence}"


def meanings_in(shaders: Shaders, quote: Callable[[str], str] = str) -> dict[str, str]:
    """Of their uniforms. The generated ones have it in a comment."""
    meanings = {"u_projection": "from eye space to clip space"}
    for name, uniform in uniforms_of(shaders).items():
        if name in shaders.users_names:
            remark = f": {quote(uniform.comment)}" if uniform.comment else ""
            meanings[name] = f"the old program's own, with the value that it had{remark}"
        else:
            meanings[name] = uniform.comment + ". `Pipeline.draw` works it out" * (name in AUTOMATIC)
    return meanings


def _uniform_rows(steps: Steps, extra_shaders: Iterable[str]) -> Iterator[str]:
    rows: dict[tuple[str, str, str], dict[str, None]] = {}
    for shaders, shaders_name in steps.shaders.items():
        meanings = meanings_in(shaders, quoted)
        for name, uniform in uniforms_of(shaders).items():
            rows.setdefault((name, uniform.type, meanings[name]), {})[shaders_name] = None
    for uniform in (each for source in extra_shaders for each in declared(source, "uniform")):
        rows[uniform.name, uniform.type, uniform.comment] = {"accumulate": None}
    for (name, type, meaning), users in rows.items():
        yield f"| `{name}` | `{type}` | {meaning[:1].upper()}{meaning[1:]}. | {', '.join(users)} |"


def _changes_in(step: Drawing) -> Iterator[str]:
    event, style = step.event, step.drawn.variant.style
    if event.surface.is_window and event.inputs.buffers == (int(not event.surface.shows_front),):
        yield "The port's window has one colour buffer, so what went only to the old one's other buffer is left out"
    if not isinstance(event, Draw):
        if not event.site.places:
            yield "What a buffer held before this frame is stored, since the frame does not clear it"
        elif event.inputs.kind == layout.BITMAP:
            yield "Bitmaps and bitmap text are pictures on squares. To change the words, draw them from a font atlas"
        else:
            yield "Pixel rectangles are textures on squares"
        return
    polygon = event.inputs.state.polygon
    if style.shape:
        yield "Wide and smooth lines are quads from a geometry shader, and may differ in a pixel at their ends"
    if style.dashed:
        yield "The line stipple is done by the shaders, so a dash may start a pixel sooner or later"
    if event.inputs.kind == layout.TRIANGLES and step.drawn.primitive != "triangles":
        yield "Polygons that are not filled are drawn as lines or points, with none where a clip plane cuts them"
        if polygon.front_mode != polygon.back_mode:
            yield "Front and back faces that have different modes are drawn one kind after the other"
    if any((block.origin or block.site).helper for block in event.blocks):
        yield "The shapes of GLU and GLUT are stored as meshes, so their sizes and detail are fixed"


def _tracks_colors(step: Drawing | Action) -> bool:
    lighting = step.drawn.key.vertex.lighting if isinstance(step, Drawing) else None
    return bool(lighting and tracked_colors(lighting, "front"))


def notes_on(steps: Steps) -> dict[str, Site]:
    """What could not be carried over as it was, with where it first came up."""
    notes = dict(steps.frame.notes)
    for step in steps.steps:
        for note in _changes_in(step) if isinstance(step, Drawing) else ():
            notes.setdefault(note, step.event.site)
    return notes


def readme(
    title: str, steps: Steps, files: Mapping[str, bytes], constants: Iterable[str], notes: dict[str, Site]
) -> str:
    names = " ".join(constants)
    extra = [files["shaders/accumulate.frag"].decode()] if steps.accumulates else []
    uniforms = list(_uniform_rows(steps, extra))
    lines = [
        f"# {title}, in moderngl",
        "",
        "`legacygl port` wrote this from what the old program drew. It needs OpenGL 3.3, and not legacygl.",
        "",
        "```sh",
        "pip install moderngl numpy Pillow glfw",
        "python main.py                   # in a window",
        "python main.py --out frame.png   # with no display, and no need of glfw",
        "```",
        "",
        "## What is here",
        "",
        "| File | What it holds |",
        "|---|---|",
        *(f"| `{start}` | {words} |" for start, words in _FILES.items() if any(f.startswith(start) for f in files)),
        "",
        _PIPELINES,
        "",
        *(f"- {words}" for pattern, words in _CONSTANTS.items() if re.search(pattern, names)),
        *[f"- {_VERTEX_COLORS}"] * any("a_color" in arrays for arrays in steps.meshes.arrays.values()),
        *[f"- {_TRACKED_COLORS}"] * any(map(_tracks_colors, steps.steps)),
        "",
        "## Uniforms",
        "",
        _UNIFORMS,
        "",
        *(
            ["| Uniform | Type | Meaning | Shaders |", "|---|---|---|---|", *uniforms]
            if uniforms
            else ["There are none."]
        ),
        "",
        "## Left to do by hand",
        "",
        _BY_HAND,
        "",
        "## What is not as it was",
        "",
        *(f"- {note}{f' ({quoted(str(site.own_place))})' * bool(site.places)}." for note, site in notes.items()),
        *(["Nothing in this frame had to be changed."] if not notes else []),
    ]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)) + "\n"
