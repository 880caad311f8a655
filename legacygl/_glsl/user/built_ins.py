"""The built-in variables of GLSL 1.20 that a core profile lacks. Names leave out their gl_, and `@` is the prefix."""

import functools
from collections.abc import Iterable
from typing import NamedTuple

from ... import _limits
from ..._enums import GL
from ..._state import layout
from .names import PREFIX

VERTEX, FRAGMENT = GL.VERTEX_SHADER, GL.FRAGMENT_SHADER
_UNITS, _LIGHTS = _limits.TEXTURE_UNITS, _limits.LIGHTS


class BuiltIn(NamedTuple):
    declaration: str  # in every shader that uses it
    needs: tuple[str, ...] = ()
    definition: str = ""  # once in a program's stage


class Limits(NamedTuple):
    """Those that depend on the driver."""

    uniform_components: int
    varying_floats: int


def _computed(name: str, type: str, value: str, *needs: str) -> BuiltIn:
    """A function's result, so that a global variable can start from it, and nothing can write to it."""
    signature = f"{type} @get_{name}()"
    definition = f"{signature} {{ return {value}; }}" if value else ""  # otherwise main.frag has it
    return BuiltIn(f"{signature};\n#define @{name} @get_{name}()", needs, definition)


def _array(type: str, values: Iterable[str]) -> str:
    return f"{type}[]({', '.join(values)})"


_STRUCTS = {
    "PointParameters": """float size, sizeMin, sizeMax, fadeThresholdSize, distanceConstantAttenuation,
        distanceLinearAttenuation, distanceQuadraticAttenuation;""",
    "MaterialParameters": "vec4 emission, ambient, diffuse, specular; float shininess;",
    "LightSourceParameters": """vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection;
        float spotExponent, spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;""",
    "LightModelParameters": "vec4 ambient;",
    "LightModelProducts": "vec4 sceneColor;",
    "LightProducts": "vec4 ambient, diffuse, specular;",
    "FogParameters": "vec4 color; float density, start, end, scale;",
}
_UNIFORMS = {
    **dict.fromkeys(("ModelViewMatrix", "ProjectionMatrix", "ModelViewProjectionMatrix"), "mat4"),
    "NormalColumns": "mat3x4",  # not one of GLSL's: the normal matrix as a row of the table has it
    "TextureMatrix": f"mat4[{_UNITS}]",
    "ClipPlane": f"vec4[{_limits.CLIP_PLANES}]",
    "TextureEnvColor": f"vec4[{_UNITS}]",
    **{f"{space}Plane{axis}": f"vec4[{_UNITS}]" for space in ("Eye", "Object") for axis in "STRQ"},
    "Point": "@PointParameters",
    "FrontMaterial": "@MaterialParameters",
    "BackMaterial": "@MaterialParameters",
    "LightSource": f"@LightSourceParameters[{_LIGHTS}]",
    "LightModel": "@LightModelParameters",
    "Fog": "@FogParameters",
}
_MATRIX_FORMS = {"Inverse": "inverse({})", "Transpose": "transpose({})", "InverseTranspose": "transpose(inverse({}))"}
# Each one's type, and the input of the fixed function that it is.
ATTRIBUTES = {
    "Vertex": ("vec4", "a_position"),
    "Color": ("vec4", "a_color"),
    "SecondaryColor": ("vec4", "a_secondary"),
    "Normal": ("vec3", "a_normal"),
    "FogCoord": ("float", "a_fog"),
    **{f"MultiTexCoord{unit}": ("vec4", f"a_texcoord{unit}") for unit in range(_UNITS)},
}
INPUT_NUMBERS = {name: list(layout.ATTRIBUTES).index(fixed) for name, (_, fixed) in ATTRIBUTES.items()}
INPUT_NUMBERS["VertexNumber"] = layout.INPUT_OF[layout.VERTEX_NUMBER]
# A shader writes these as plain variables, and the `main` around it passes them on.
OUTPUTS = {
    VERTEX: {
        **dict.fromkeys(("FrontColor", "BackColor", "FrontSecondaryColor", "BackSecondaryColor", "ClipVertex"), "vec4"),
        **dict.fromkeys(("FogFragCoord", "PointSize"), "float"),
        "TexCoord": f"vec4[{_UNITS}]",
        "ClipDistance": "float[8]",
    },
    FRAGMENT: {"FragColor": "vec4", "FragData": f"vec4[{_limits.DRAW_BUFFERS}]"},
}
INPUTS = {
    **dict.fromkeys(("Color", "SecondaryColor"), "vec4"),
    "FogFragCoord": "float",
    "TexCoord": f"vec4[{_UNITS}]",
    "FrontFacing": "bool",
}


def _derived() -> dict[str, BuiltIn]:
    rows = [
        ("NormalMatrix", "mat3", "mat3(@NormalColumns)", "NormalColumns"),
        ("NormalScale", "float", "1.0 / length(@NormalColumns[2].xyz)", "NormalColumns"),
    ]
    found = {row[0]: _computed(*row) for row in rows}
    for suffix, form in _MATRIX_FORMS.items():
        for name in ("ModelViewMatrix", "ProjectionMatrix", "ModelViewProjectionMatrix"):
            found[name + suffix] = _computed(name + suffix, "mat4", form.format(f"@{name}"), name)
        each = _array("mat4", (form.format(f"@TextureMatrix[{unit}]") for unit in range(_UNITS)))
        found[f"TextureMatrix{suffix}"] = _computed(f"TextureMatrix{suffix}", f"mat4[{_UNITS}]", each, "TextureMatrix")
    for side in ("Front", "Back"):
        material, name = f"@{side}Material", f"{side}LightModelProduct"
        # Drivers give it the diffuse alpha, so that adding the lights' colours to it gives the fixed function's result.
        color = (
            f"vec4({material}.emission.rgb + {material}.ambient.rgb * @LightModel.ambient.rgb, {material}.diffuse.a)"
        )
        needs = ("LightModelProducts", "LightModel", material[1:])
        found[name] = _computed(name, "@LightModelProducts", f"@LightModelProducts({color})", *needs)
        product = ", ".join(
            f"vec4(@LightSource[#].{part}.rgb * {material}.{part}.rgb, {material}.{part}.a)"
            for part in ("ambient", "diffuse", "specular")
        )
        each = _array("@LightProducts", (f"@LightProducts({product})".replace("#", str(k)) for k in range(_LIGHTS)))
        name, needs = f"{side}LightProduct", ("LightProducts", "LightSource", material[1:])
        found[name] = _computed(name, f"@LightProducts[{_LIGHTS}]", each, *needs)
    return found


def _constants(limits: Limits) -> dict[str, int]:
    return {
        "MaxLights": _LIGHTS,
        **dict.fromkeys(("MaxClipPlanes", "MaxClipDistances"), _limits.CLIP_PLANES),
        **dict.fromkeys(("MaxTextureUnits", "MaxTextureCoords"), _UNITS),
        "MaxVertexAttribs": _limits.VERTEX_ATTRIBS,
        **{f"Max{stage}UniformComponents": limits.uniform_components for stage in ("Vertex", "Fragment")},
        **dict.fromkeys(("MaxVaryingFloats", "MaxVaryingComponents"), limits.varying_floats),
        **{f"Max{stage}TextureImageUnits": _limits.IMAGE_UNITS for stage in ("", "Vertex", "Combined")},
        "MaxDrawBuffers": _limits.DRAW_BUFFERS,
    }


@functools.cache
def built_ins(stage: int, limits: Limits) -> dict[str, BuiltIn]:
    """Each comes after those that it needs."""
    found = {name: BuiltIn(f"const int @{name} = {value};") for name, value in _constants(limits).items()}
    found |= {name: BuiltIn(f"struct @{name} {{ {' '.join(body.split())} }};") for name, body in _STRUCTS.items()}
    for name, type in _UNIFORMS.items():
        found[name] = BuiltIn(f"uniform {type} @{name};", (type[1:].partition("[")[0],) if type[0] == "@" else ())
    found |= _derived()
    found |= {name: BuiltIn(f"{type} @{name};") for name, type in OUTPUTS[stage].items()}
    if stage == FRAGMENT:
        return found | {name: _computed(name, type, "") for name, type in INPUTS.items()}
    found |= {name: BuiltIn(f"in {type} @{name};") for name, (type, _) in ATTRIBUTES.items()}
    # The driver would count the vertices of a whole batch.
    found["VertexNumber"] = BuiltIn("in float @VertexNumber;")
    found["VertexID"] = _computed("VertexID", "int", "int(@VertexNumber)", "VertexNumber")
    definition = "vec4 @ftransform() { return @ModelViewProjectionMatrix * @Vertex; }"
    found["ftransform"] = BuiltIn("vec4 @ftransform();", ("ModelViewProjectionMatrix", "Vertex"), definition)
    return found


def with_needs(names: Iterable[str], table: dict[str, BuiltIn]) -> list[str]:
    wanted = set(names)
    for name in reversed(table):
        wanted.update(table[name].needs if name in wanted else ())
    return [name for name in table if name in wanted]


def declarations(names: Iterable[str], table: dict[str, BuiltIn], defined: bool = False) -> list[str]:
    """With `defined`, for the one shader of a stage that holds the functions."""
    chosen = [table[name] for name in with_needs(names, table)]
    lines = [each.definition if defined and each.definition else each.declaration for each in chosen]
    return [line.replace("@", PREFIX) for line in lines]
