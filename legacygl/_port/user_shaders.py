"""Joins the user's rewritten shader to the generated one that calls it, and takes out what that makes needless."""

import keyword
import re
import textwrap
from collections.abc import Sequence

from .._glsl.user import built_ins, texture_functions
from .._glsl.user.names import ESCAPE, PREFIX, restored
from .._glsl.user.programs import Stage
from .glsl_text import COMMENT, declared, renamed, without_comments, words_in
from .sites import slug

# The built-in uniforms: the name that each gets, and what it means.
UNIFORMS = {
    "ModelViewMatrix": ("u_modelview", "from object space to eye space"),
    "ProjectionMatrix": ("u_projection", "from eye space to clip space"),
    "ModelViewProjectionMatrix": ("u_mvp", "projection times model-view: from object space to clip space"),
    "NormalColumns": ("u_normal_matrix", "takes normals to eye space: the model-view's inverse transpose"),
    "TextureMatrix": ("u_texture_matrices", "for each unit, what transforms the texture coordinates"),
    "ClipPlane": ("u_clip_planes", "the clip planes, in eye space"),
    "TextureEnvColor": ("u_env_colors", "for each unit, the constant colour of the texture environment"),
    "Point": ("u_point_parameters", "the size of points, its limits and its attenuation"),
    "FrontMaterial": ("u_material_front", "how front faces reflect each kind of light, and what they give off"),
    "BackMaterial": ("u_material_back", "how back faces reflect each kind of light, and what they give off"),
    "LightSource": ("u_light_sources", "the light sources, in eye space"),
    "LightModel": ("u_light_model", "the ambient light that comes from no source"),
    "Fog": ("u_fog_parameters", "the fog's colour, and how it thickens with distance"),
    **{
        f"{space.title()}Plane{axis.upper()}": (
            f"u_{space}_planes_{axis}",
            f"for each unit, the {space} plane of {axis}",
        )
        for space in ("eye", "object")
        for axis in "strq"
    },
}
_OUTPUTS = {"FrontColor": "v_color", "BackColor": "v_back_color", "FogFragCoord": "v_fog", "FragColor": "f_color"}
_OUTPUTS |= {"FrontSecondaryColor": "v_secondary", "BackSecondaryColor": "v_back_secondary"}
_GETTER = re.compile(rf"^\S+ {PREFIX}get_(\w+)\(\) \{{ return (.*); \}}$", re.MULTILINE)
_PROTOTYPE = re.compile(rf"^(\S+ {PREFIX}(get_\w+|main)\(\);|#define \w+ {PREFIX}get_.*)\n", re.MULTILINE)
_DEFINED = re.compile(rf"(?:[\w\[\]]+ |layout\(.*?\) )+({PREFIX}\w+)(?:;| =| \{{|\(|\[).*")
_OF_OWN_OUTPUT = re.compile(rf"^\w+ {PREFIX}f_(?:set_)?alpha\(.*", re.MULTILINE)
_CALL = f"    {PREFIX}main();\n"
_SHORT = 70  # characters of a value that is written in the place of its function
# Keywords of Pipeline's own.
_RESERVED = frozenset([*keyword.kwlist, "diagonal"])


def _dedented(text: str) -> str:
    """In a Python string, the first line often follows the quotes, and the others are indented."""
    first, _, rest = text.lstrip("\n").partition("\n")
    return f"{first}\n{textwrap.dedent(rest)}" if first[:1].strip() else textwrap.dedent(text)


def _body(stage: Stage, texts: Sequence[str]) -> str:
    """The user's own lines, with the comments as they were written."""
    bodies, seen = [], set[str]()
    for source, text in zip(stage.sources, texts, strict=True):
        preamble, _, body = text.partition("#line 1\n")
        macros = [line for line in preamble.splitlines() if line.startswith("#define") and "_get_" not in line]
        for comment in re.findall(COMMENT, re.sub("\r\n?", "\n", source.text), re.DOTALL):
            if not comment.isascii():
                as_text = "".join(each if each.isprintable() or each in "\t\n" else "?" for each in comment)
                body = body.replace(re.sub(r"[^\t\n -~]", "?", comment), as_text, 1)
        lines = [*macros, *_dedented(body).splitlines()]
        # Several shaders of a stage declare what they share again.
        bodies.append("\n".join(line for line in lines if line.strip() not in seen))
        seen |= {line.strip() for line in lines if re.match(r"\s*(uniform|in|out|const|struct .*\}) .*;", line)}
    return "\n".join(bodies).replace("#include", "# include")  # moderngl follows that even in a comment


def _inline_getters(header: str, body: str) -> tuple[str, str]:
    header = header.replace(f"mat3({PREFIX}NormalColumns)", f"{PREFIX}NormalColumns").replace("mat3x4", "mat3")
    transformed = f"{PREFIX}ModelViewProjectionMatrix * {PREFIX}Vertex"
    body = re.sub(rf"(?<==)\s*{PREFIX}ftransform\s*\(\s*\)\s*;", f" {transformed};", body)
    for name, value in _GETTER.findall(header):
        if name == "TexCoord":
            for unit, element in enumerate(re.findall(r"vec4\(.*?\)|\w+", value.removeprefix("vec4[]("))):
                body = re.sub(rf"{PREFIX}TexCoord\s*\[\s*{unit}\s*\]", element, body)
        value = f"({value})" if re.search(r" [?>/] ", value) else value
        body = renamed(body, {PREFIX + name: value if len(value) <= _SHORT else f"{PREFIX}get_{name}()"})
    plain = {name: each for name, each in texture_functions.FUNCTIONS.items() if not each.shadow}
    modern = {PREFIX + name: f"texture{'Proj' * each.projects}{each.detail}" for name, each in plain.items()}
    return header, renamed(body, modern)


def _write_outputs_directly(header: str, rest: str) -> tuple[str, str]:
    """A variable that the generated `main` would copy to an output becomes that output."""
    outputs = {each.name for each in declared(header, "out")}
    for array, output in (("TexCoord", "v_texcoord{}"), ("FragData", "f_color{}")):
        element = re.compile(rf"{PREFIX}{array}\s*\[\s*(\d)\s*\]")
        if PREFIX + array not in element.sub("", without_comments(rest)):
            names = {k: PREFIX + output.format(k).replace("color0", "color") for k in element.findall(rest)}
            header += "".join(f"vec4 {name};\n" for name in names.values() if name not in outputs)
            for number, name in names.items():
                rest = re.sub(rf"{PREFIX}{array}\s*\[\s*{number}\s*\]", name, rest)
    return header, renamed(
        rest, {PREFIX + old: PREFIX + new for old, new in _OUTPUTS.items() if PREFIX + new in outputs}
    )


def _assigned(line: str) -> str:
    found = re.match(r"\s*(?:vec4 )?(?!gl_)([\w\[\]]+) = ", line)
    return found[1] if found else ""


def _needed_lines(before: list[str], after: list[str], body: str, read: set[str] | None) -> tuple[list[str], list[str]]:
    """`read` has the outputs of a vertex shader that the next stage reads."""
    after = [line for line in after if not re.fullmatch(r"\s*(\w+) = \1;", line)]
    if read is not None:
        after = [line for line in after if not _assigned(line).startswith(f"{PREFIX}v_") or _assigned(line) in read]
    is_unread = len(after) == 1 and after[0].startswith("    vec4 color = ")
    if is_unread or after == [f"    vec4 color = {PREFIX}f_color;", f"    {PREFIX}f_color = color;"]:
        after = []
    wanted, kept = words_in("\n".join(after)) | (read or set()), list[str]()
    for line in reversed(before):
        name = _assigned(line)
        is_set_later = re.search(rf"(?<!\w){re.escape(name)}\s*=[^=]", "\n".join([without_comments(body), *kept]))
        is_needed = name.partition("[")[0] in wanted and not (name.startswith(PREFIX) and is_set_later)
        if is_needed or name == f"{PREFIX}f_primary" or not (name or line.lstrip().startswith("//")):
            kept.insert(0, line)
            wanted |= words_in(line)
    return kept, after


def _without_unused(header: str, rest: str) -> str:
    """Each line of the header may use those above it."""
    wanted, kept = words_in(rest), list[str]()
    for line in reversed(header.splitlines()):
        defined = _DEFINED.fullmatch(line)
        if not defined or defined[1] in wanted:
            kept.insert(0, line)
            wanted |= words_in(line) - {defined[1]} if defined else set()
    return "\n".join(kept)


def joined(stage: Stage, texts: Sequence[str], generated: str, read: set[str] | None) -> str:
    """Its names still have their prefix."""
    header, _, main = generated.partition("void main() {\n")
    header, body = _inline_getters(_PROTOTYPE.sub("", header), _body(stage, texts))
    header, rest = _write_outputs_directly(header, f"{body}\0{main}")
    body, _, main = rest.rpartition("\0")
    lines = [part.splitlines() for part in main.rstrip().removesuffix("}").split(_CALL)]
    before, after = _needed_lines(lines[0], lines[1], body, read)
    main = "\n".join(["// What the fixed function did around the program's own shader.", "void main() {", *before, ""])
    main += "\n".join([_CALL.rstrip(), *after, "}"])
    rest = f"{body}\n\n{main}" if before or after else renamed(body, {f"{PREFIX}main": "main"})
    header = _without_unused(header, rest)
    # These read an output that the user's text declares.
    header, late = _OF_OWN_OUTPUT.sub("", header), "".join(f"{each}\n" for each in _OF_OWN_OUTPUT.findall(header))
    rest = rest.replace(main, f"{late}\n{main}")
    for old, (_, meaning) in UNIFORMS.items():
        header = re.sub(rf"(?m)^uniform \S+ {PREFIX}{old};$", rf"\g<0>  // {meaning}", header)
    return f"{header}\n\n{rest}"


def _plain_name(name: str) -> str:
    short = name.removeprefix(PREFIX)
    if re.match("[auvf]_", short):
        return short
    if short in built_ins.ATTRIBUTES:
        return built_ins.ATTRIBUTES[short][1]
    if short in UNIFORMS:
        return UNIFORMS[short][0]
    special = {"main": "original_main", "VertexNumber": "a_vertex_number", "ftransform": "clip_position"}
    special["VERSION"] = "ORIGINAL_VERSION"
    if short.endswith(("Parameters", "Products")) and not short.startswith("get_"):
        return short
    if short.startswith(("texture", "shadow")):
        return "sample_" + slug(short.removeprefix("texture")) if short[0] == "s" else f"sample_{short[7:].lower()}"
    return special.get(short) or (short.replace("GL_", "HAS_") if short.startswith("GL_") else slug(short))


def final_names(sources: Sequence[str], users_words: set[str]) -> dict[str, str]:
    """For the prefixed names, and for those of the user's that would clash with them or that 3.30 has taken."""
    words = set().union(*map(words_in, sources))
    ours = {word: _plain_name(word) for word in words if word.startswith(PREFIX) and not word.startswith(ESCAPE)}
    taken = {*ours.values(), *_RESERVED}
    if taken & {"u_modelview", "u_mvp", "u_normal_matrix"}:
        taken |= {"u_modelview", "u_mvp", "u_normal_matrix", "u_projection"}
    uniforms = {each.name.partition("[")[0] for source in sources for each in declared(source, "uniform")}
    clashing = (users_words & taken - _RESERVED) | (uniforms & _RESERVED)
    names = dict(ours)
    for word in sorted({*clashing, *(word for word in words if word.startswith(ESCAPE))}):
        name = restored(word).removeprefix(PREFIX).rstrip("_") + "_"
        while name in words or name in names.values():
            name += "0"
        names[word] = name
    return names
