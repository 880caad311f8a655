"""A port's README.md."""

import re
from collections.abc import Iterable, Iterator, Mapping

from .._state import layout
from .frames import Draw, Rectangle
from .glsl_text import Variable, declared
from .shaders import uniforms_of
from .sites import Site, printable
from .steps import Drawing, Steps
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
_BY_HAND = """\
- **Animation.** This is one frame, and each number is the one that it had. The window calls `Scene.draw` for every
  frame, so compute what moves there. A mesh whose vertices changed from frame to frame needs its buffer written.
- **Input.** No keys, mouse, menus or resizing are carried over. The loop to add them to is `show_window` in
  `helpers.py`.
- **Other frames.** What the old program did not draw in this frame is not here."""


def quoted(text: str) -> str:
    """As code, so that nothing in it is taken for Markdown."""
    text = printable(text).replace("|", r"\|").replace("<", r"\x3c")
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence}{' ' * ('`' in text)}{text}{' ' * ('`' in text)}{fence}"


def meaning_of(uniform: Variable, is_users: bool) -> str:
    if is_users:
        return "the old program's own, with the value that it had" + (f": {uniform.comment}" * bool(uniform.comment))
    return uniform.comment


def users_uniforms(drawing: Drawing) -> set[str]:
    key, names = drawing.drawn.key, dict(drawing.drawn.shaders.renamed)
    stages = (key.vertex.user, key.fragment and key.fragment.user)
    return {names.get(word, word) for stage in stages if stage for word in stage.words} | {
        new for old, new in names.items() if "user_" in old
    }


def _uniform_rows(steps: Steps, extra_shaders: Iterable[str]) -> Iterator[str]:
    rows: dict[tuple[str, str, str], dict[str, None]] = {}
    for step in {each.drawn.shaders: each for each in steps.steps if isinstance(each, Drawing)}.values():
        own = users_uniforms(step)
        for name, uniform in uniforms_of(step.drawn.shaders).items():
            meaning = meaning_of(uniform, False) if name not in own else "the old program's own, with the value it had"
            meaning += f": {quoted(uniform.comment)}" if name in own and uniform.comment else ""
            meaning += ". `Pipeline.draw` works it out" if name in AUTOMATIC - own - {"u_starts"} else ""
            rows.setdefault((name, uniform.type, meaning), {})[step.way.shaders] = None
    for uniform in (each for source in extra_shaders for each in declared(source, "uniform")):
        rows[uniform.name, uniform.type, uniform.comment] = {"accumulate": None}
    for (name, type, meaning), shaders in rows.items():
        yield f"| `{name}` | `{type}` | {meaning[:1].upper()}{meaning[1:]}. | {', '.join(shaders)} |"


def notes_on(steps: Steps) -> dict[str, Site]:
    """What could not be carried over as it was, with where it first came up."""
    notes = dict(steps.frame.notes)
    for step in steps.steps:
        if not isinstance(step, Drawing):
            continue
        event, style, state = step.event, step.drawn.variant.style, getattr(step.event, "inputs").state  # noqa: B009
        is_rectangle = isinstance(event, Rectangle) and bool(event.site.places)
        is_bitmap = isinstance(event, Rectangle) and event.inputs.kind == layout.BITMAP
        helper, polygon = event.site.helper, state.polygon
        found = {
            "Wide lines are quads from a geometry shader, and may differ in a pixel at their ends": style.shape,
            "The line stipple is done by the shaders": style.dashed,
            "Outlines of polygons are lines, so the cut that a clip plane makes has none": (
                step.drawn.primitive == "edges" or step.drawn.primitive == "lines" and state.polygon.front_mode != 6914
            )
            and step.drawn.key.vertex.clip_planes,
            "Front and back faces with different modes are drawn one kind after the other": isinstance(event, Draw)
            and event.inputs.kind == layout.TRIANGLES
            and polygon.front_mode != polygon.back_mode,
            "Bitmaps and bitmap text are pictures on squares. To change words, draw them from a font atlas": is_bitmap,
            "Pixel rectangles are textures on squares": is_rectangle and not is_bitmap,
            "What a buffer held before this frame is stored, since the frame does not clear it": not event.site.places,
            "The shapes of GLU and GLUT are stored as meshes, so their sizes and detail are fixed": isinstance(event, Draw)
            and helper,
        }
        for note in (note for note, is_so in found.items() if is_so):
            notes.setdefault(note, event.site)
    if steps.textures.resampled:
        notes["A texture that the frame draws into is read with its last filters and wrap modes throughout"] = Site()
    return notes


def readme(title: str, steps: Steps, files: Mapping[str, bytes], constants: Iterable[str], notes: dict[str, Site]) -> str:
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
        "A `Pipeline` is a shader program with its settings and the uniforms that its draws share. Each draw adds a mesh,",
        "a model-view matrix and uniforms of its own, and leaves no state behind, so draws can be moved or deleted. The",
        "comment above it gives the old source line.",
        "",
        *(f"- {words}" for pattern, words in _CONSTANTS.items() if re.search(pattern, names)),
        "",
        "## Uniforms",
        "",
        "A keyword of `Pipeline` or of its `draw` sets the uniform of that name. `u_projection` is the projection matrix,",
        "from eye space to clip space. The structs' members are described in the shaders and in `helpers.py`.",
        "",
        *(["| Uniform | Type | Meaning | Shaders |", "|---|---|---|---|", *uniforms] if uniforms else ["There are none."]),
        "",
        "## Left to do by hand",
        "",
        _BY_HAND,
        "",
        "## What is not as it was",
        "",
        *(f"- {note}{f' ({quoted(str(site.place))})' * bool(site.places)}." for note, site in notes.items()),
        *(["Nothing in this frame had to be changed."] if not notes else []),
    ]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)) + "\n"
