"""The glGet commands (section 6.1), with a row for each name."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Any

from .. import __version__, _limits
from .._core import Core
from .._enums import GL
from .._errors import bad_enum, check_enum
from .._extensions import ANISOTROPY, EXTENSIONS
from .._pixels.internal_formats import GENERAL_S3TC
from .._pixels.transfer import pixel_map
from .._state import layout
from .._state.capabilities import CAPABILITIES
from .._state.client import ARRAY_SLOTS
from .._state.framebuffers import Config
from .._state.groups import StencilFace
from .._state.pixel_store import PIXEL_STORE_FIELDS
from .arrays import ARRAY_PREFIXES
from .capabilities import enabled
from .fragments import color_as_used
from .multisampling import MASK_WORDS
from .pixel_modes import PIXEL_MAPS, TRANSFER_FIELDS
from .rasterization import HINT_FIELDS
from .table import command, enums
from .values import Output

Getter = Callable[[Core], Any]

# NAME=path, from the state. A number at the end picks one of several values.
_STORED = """
ACCUM_CLEAR_VALUE=accum.clear ALPHA_TEST_FUNC=alpha_test.func ALPHA_TEST_REF=alpha_test.ref
BLEND_SRC=color.blend_factors.0 BLEND_DST=color.blend_factors.1 BLEND_SRC_RGB=color.blend_factors.0
BLEND_DST_RGB=color.blend_factors.1 BLEND_SRC_ALPHA=color.blend_factors.2 BLEND_DST_ALPHA=color.blend_factors.3
BLEND_EQUATION=color.blend_equations.0 BLEND_EQUATION_ALPHA=color.blend_equations.1
LOGIC_OP_MODE=color.logic_op
COLOR_WRITEMASK=color.mask INDEX_WRITEMASK=color.index_mask
INDEX_CLEAR_VALUE=color.clear_index DEPTH_FUNC=depth.func DEPTH_WRITEMASK=depth.mask DEPTH_CLEAR_VALUE=depth.clear
MAP1_GRID_DOMAIN=evaluators.grid1_domain MAP1_GRID_SEGMENTS=evaluators.grid1_segments
MAP2_GRID_DOMAIN=evaluators.grid2_domain MAP2_GRID_SEGMENTS=evaluators.grid2_segments
FOG_MODE=fog.mode FOG_DENSITY=fog.density FOG_START=fog.start FOG_END=fog.end FOG_COLOR=fog.color FOG_INDEX=fog.index
FOG_COORD_SRC=fog.source SHADE_MODEL=lighting.shade_model LIGHT_MODEL_AMBIENT=lighting.ambient
LIGHT_MODEL_LOCAL_VIEWER=lighting.local_viewer LIGHT_MODEL_TWO_SIDE=lighting.two_side
LIGHT_MODEL_COLOR_CONTROL=lighting.color_control COLOR_MATERIAL_FACE=lighting.color_material_face
COLOR_MATERIAL_PARAMETER=lighting.color_material_mode LINE_WIDTH=line.width LINE_STIPPLE_PATTERN=line.pattern
LINE_STIPPLE_REPEAT=line.repeat LIST_BASE=list.base SAMPLE_COVERAGE_VALUE=multisample.coverage_value
SAMPLE_COVERAGE_INVERT=multisample.coverage_invert ZOOM_X=pixel_mode.zoom.0 ZOOM_Y=pixel_mode.zoom.1
POINT_SIZE=point.size POINT_SIZE_MIN=point.size_min POINT_SIZE_MAX=point.size_max
POINT_FADE_THRESHOLD_SIZE=point.fade_threshold POINT_DISTANCE_ATTENUATION=point.attenuation
CULL_FACE_MODE=polygon.cull_face FRONT_FACE=polygon.front_face POLYGON_OFFSET_FACTOR=polygon.offset_factor
POLYGON_OFFSET_UNITS=polygon.offset_units CURRENT_RASTER_POSITION=raster.position
CURRENT_RASTER_POSITION_VALID=raster.valid SCISSOR_BOX=scissor.box POINT_SPRITE_COORD_ORIGIN=point.origin
ARRAY_ELEMENT_LOCK_FIRST_EXT=locked_arrays.0 ARRAY_ELEMENT_LOCK_COUNT_EXT=locked_arrays.1
VERTEX_ARRAY_BINDING=arrays.name ACTIVE_STENCIL_FACE_EXT=stencil.active_face
STENCIL_CLEAR_VALUE=stencil.clear MATRIX_MODE=transforms.mode
VIEWPORT=viewport.box DEPTH_RANGE=viewport.depth_range RENDER_MODE=output.render_mode
SELECTION_BUFFER_SIZE=selection.size
FEEDBACK_BUFFER_SIZE=feedback.size FEEDBACK_BUFFER_TYPE=feedback.type DRAW_BUFFER=draw_framebuffer.draw_buffers.0
READ_BUFFER=read_framebuffer.read_buffer DRAW_FRAMEBUFFER_BINDING=draw_framebuffer.name
READ_FRAMEBUFFER_BINDING=read_framebuffer.name
"""
_CONSTANTS: dict[str, Any] = {
    "MAX_LIGHTS": _limits.LIGHTS,
    "MAX_CLIP_PLANES": _limits.CLIP_PLANES,
    "MAX_TEXTURE_{UNITS,COORDS}": _limits.TEXTURE_UNITS,
    "MAX_{,VERTEX_,COMBINED_}TEXTURE_IMAGE_UNITS": _limits.IMAGE_UNITS,
    "MAX_VERTEX_ATTRIBS": _limits.VERTEX_ATTRIBS,
    "MAX_DRAW_BUFFERS": _limits.DRAW_BUFFERS,
    "MAX_COLOR_ATTACHMENTS": _limits.COLOR_ATTACHMENTS,
    "MAX_MODELVIEW_STACK_DEPTH": _limits.MODELVIEW_DEPTH,
    "MAX_PROJECTION_STACK_DEPTH": _limits.PROJECTION_DEPTH,
    "MAX_TEXTURE_STACK_DEPTH": _limits.TEXTURE_MATRIX_DEPTH,
    "MAX_{,CLIENT_}ATTRIB_STACK_DEPTH": _limits.ATTRIB_DEPTH,
    "MAX_NAME_STACK_DEPTH": _limits.NAME_DEPTH,
    "MAX_LIST_NESTING": _limits.LIST_NESTING,
    "MAX_EVAL_ORDER": _limits.EVAL_ORDER,
    "MAX_PIXEL_MAP_TABLE": _limits.PIXEL_MAP,
    "MAX_TEXTURE_LOD_BIAS": _limits.LOD_BIAS,
    "MAX_ELEMENTS_{VERTICES,INDICES}": _limits.VERTICES_AT_ONCE,
    "{ALIASED,SMOOTH}_LINE_WIDTH_RANGE": (1, _limits.LINE_WIDTH),
    "SMOOTH_{POINT_SIZE,LINE_WIDTH}_GRANULARITY": 0.125,
    "RGBA_MODE": True,
    "INDEX_MODE INDEX_BITS STEREO AUX_BUFFERS TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY": 0,
    "{VERTEX,NORMAL,COLOR,INDEX,TEXTURE_COORD,EDGE_FLAG}_ARRAY_COUNT_EXT": 0,
    "MAX_SAMPLE_MASK_WORDS": MASK_WORDS,
    "MAX_INTEGER_SAMPLES": 1,  # the least that is allowed: there are no integer formats
}
_CURRENT = {
    GL.CURRENT_COLOR: layout.COLOR,
    GL.CURRENT_NORMAL: layout.NORMAL,
    GL.CURRENT_FOG_COORD: layout.FOG_COORD,
    GL.CURRENT_INDEX: layout.COLOR_INDEX,
    GL.EDGE_FLAG: layout.EDGE_FLAG,
}
# These map to the whole range of an integer.
_COLORS = enums("""CURRENT_{COLOR,SECONDARY_COLOR,NORMAL,RASTER_COLOR,RASTER_SECONDARY_COLOR}
    {ACCUM,COLOR,DEPTH}_CLEAR_VALUE ALPHA_TEST_REF BLEND_COLOR FOG_COLOR LIGHT_MODEL_AMBIENT DEPTH_RANGE""")
_ACCUM_BITS = 16
_STENCIL_NAMES = ("FUNC", "REF", "VALUE_MASK", "FAIL", "PASS_DEPTH_FAIL", "PASS_DEPTH_PASS", "WRITEMASK")


def _stored(path: str, position: int | None = None) -> Getter:
    if path[-1].isdigit():
        path, position = path[:-2], int(path[-1])
    read = attrgetter(f"state.{path}")
    return read if position is None else lambda gl: read(gl)[position]


def _constant(value: Any, gl: Core) -> Any:
    return value


def _current(slot: int, gl: Core, of_raster: bool = False) -> Any:
    values = (gl.raster.array if of_raster else gl.recorder.current_array)[slot : slot + layout.SLOT_SIZES[slot]]
    return values if len(values) > 1 else values[0]


def _config(gl: Core) -> Config:
    gl.target.status(gl.state.draw_framebuffer)
    return gl.state.draw_framebuffer.config


def _name_of(bound: Any) -> int:
    return bound.name if bound else 0


def _array_rows(name: str) -> dict[int, Getter]:
    def pointer(gl: Core) -> Any:
        return gl.state.arrays.pointers[gl.state.arrays.slot_of(getattr(GL, f"{name}_ARRAY"))]

    getters: dict[str, Getter] = {
        "SIZE": lambda gl: pointer(gl).size,
        "TYPE": lambda gl: pointer(gl).type,
        "STRIDE": lambda gl: pointer(gl).stride,
        "BUFFER_BINDING": lambda gl: _name_of(pointer(gl).buffer),
    }
    return {pname: get for part, get in getters.items() if (pname := getattr(GL, f"{name}_ARRAY_{part}", 0))}


def _matrix_rows(name: str) -> dict[int, Getter]:
    attribute = name.lower()

    def stack(gl: Core) -> Any:
        transforms = gl.transforms
        return transforms.textures[gl.state.coordinate_unit()] if name == "TEXTURE" else getattr(transforms, attribute)

    return {
        getattr(GL, f"{name}_MATRIX"): lambda gl: stack(gl).matrix,
        getattr(GL, f"TRANSPOSE_{name}_MATRIX"): lambda gl: stack(gl).matrix.T.copy(),
        getattr(GL, f"{name}_STACK_DEPTH"): lambda gl: stack(gl).depth,
    }


def _of_stencil(field: str, back: bool, gl: Core) -> int:
    stencil = gl.state.stencil
    value: int = getattr(stencil.faces[1 if back else 2 if stencil.active_face == GL.BACK else 0], field)
    return min(max(value, 0), 2 ** _config(gl).stencil - 1) if field == "ref" else value


def _texture_binding(target: int, gl: Core) -> int:
    return gl.state.bound_texture(target).name


def _draw_buffer(number: int, gl: Core) -> int:
    buffers = gl.state.draw_framebuffer.draw_buffers
    return buffers[number] if number < len(buffers) else GL.NONE


def _compressed_formats(gl: Core) -> tuple[int, ...]:
    return GENERAL_S3TC if gl.device.has_s3tc else ()


def _max_anisotropy(gl: Core) -> float:
    gl.device.require(ANISOTROPY)
    return gl.device.max_anisotropy


def _pixel_map_size(name: int, gl: Core) -> int:
    return len(pixel_map(gl.state, name))


GETTERS: dict[int, Getter] = {
    **{getattr(GL, name): _stored(path) for name, path in (entry.split("=") for entry in _STORED.split())},
    **{pname: partial(_constant, value) for names, value in _CONSTANTS.items() for pname in enums(names)},
    **{cap: partial(enabled, cap=cap) for cap in (*CAPABILITIES, *ARRAY_SLOTS)},
    **{pname: _stored(f"hints.{field}") for pname, field in HINT_FIELDS.items()},
    **{pname: _stored(".".join(path)) for pname, path in PIXEL_STORE_FIELDS.items()},
    **{pname: _stored(f"pixel_mode.{field}", position) for pname, (field, position) in TRANSFER_FIELDS.items()},
    **{GL.PIXEL_MAP_I_TO_I_SIZE + k: partial(_pixel_map_size, name) for k, name in enumerate(PIXEL_MAPS)},
    **{
        getattr(GL, f"STENCIL_{side}{name}"): partial(_of_stencil, field, bool(side))
        for name, field in zip(_STENCIL_NAMES, StencilFace._fields, strict=True)
        for side in ("", "BACK_")
    },
    **{pname: partial(_current, slot) for pname, slot in _CURRENT.items()},
    **{
        getattr(GL, f"TEXTURE_BINDING_{name}"): partial(_texture_binding, getattr(GL, f"TEXTURE_{name}"))
        for name in ("1D", "2D", "3D", "CUBE_MAP", "RECTANGLE_ARB", "2D_MULTISAMPLE")
    },
    **dict.fromkeys(
        enums("ACCUM_{RED,GREEN,BLUE,ALPHA}_BITS"), lambda gl: 0 if gl.state.draw_framebuffer.name else _ACCUM_BITS
    ),
    **dict.fromkeys(enums("{ALIASED,SMOOTH}_POINT_SIZE_RANGE"), lambda gl: (1, gl.device.max_point_size)),
    **{GL.DRAW_BUFFER0 + number: partial(_draw_buffer, number) for number in range(_limits.DRAW_BUFFERS)},
    GL.BLEND_COLOR: lambda gl: color_as_used(gl, gl.state.color.blend_color),
    GL.COLOR_CLEAR_VALUE: lambda gl: color_as_used(gl, gl.state.color.clear),
    GL.CURRENT_SECONDARY_COLOR: lambda gl: (*_current(layout.SECONDARY_COLOR, gl), 1),
    GL.CURRENT_TEXTURE_COORDS: lambda gl: _current(layout.TEX_COORDS[gl.state.coordinate_unit()], gl),
    GL.CURRENT_RASTER_TEXTURE_COORDS: lambda gl: _current(layout.TEX_COORDS[gl.state.coordinate_unit()], gl, True),
    GL.CURRENT_RASTER_COLOR: partial(_current, layout.COLOR, of_raster=True),
    GL.CURRENT_RASTER_DISTANCE: partial(_current, layout.FOG_COORD, of_raster=True),
    GL.CURRENT_RASTER_INDEX: partial(_constant, 1.0),  # it only follows the current one in colour-index mode
    GL.ACTIVE_TEXTURE: lambda gl: GL.TEXTURE0 + gl.state.active_unit,
    GL.CLIENT_ACTIVE_TEXTURE: lambda gl: GL.TEXTURE0 + gl.state.arrays.active_unit,
    GL.ARRAY_BUFFER_BINDING: lambda gl: _name_of(gl.state.arrays.bindings[GL.ARRAY_BUFFER]),
    GL.ELEMENT_ARRAY_BUFFER_BINDING: lambda gl: _name_of(gl.state.arrays.bindings[GL.ELEMENT_ARRAY_BUFFER]),
    GL.PIXEL_PACK_BUFFER_BINDING: lambda gl: _name_of(gl.state.pack.buffer),
    GL.PIXEL_UNPACK_BUFFER_BINDING: lambda gl: _name_of(gl.state.unpack.buffer),
    GL.RENDERBUFFER_BINDING: lambda gl: _name_of(gl.state.bound_renderbuffer),
    GL.POLYGON_MODE: lambda gl: (gl.state.polygon.front_mode, gl.state.polygon.back_mode),
    GL.POLYGON_OFFSET_BIAS_EXT: lambda gl: gl.state.polygon.offset_units / max(2 ** _config(gl).depth - 1, 1),
    GL.CURRENT_PROGRAM: lambda gl: _name_of(gl.state.shading.program),
    GL.ATTRIB_STACK_DEPTH: lambda gl: len(gl.state.attribute_stack),
    GL.CLIENT_ATTRIB_STACK_DEPTH: lambda gl: len(gl.state.client_attribute_stack),
    GL.NAME_STACK_DEPTH: lambda gl: len(gl.state.selection.names),
    GL.LIST_INDEX: lambda gl: gl.lists.open_name,
    GL.LIST_MODE: lambda gl: gl.compiling and (GL.COMPILE_AND_EXECUTE if gl.lists.executes else GL.COMPILE),
    GL.RED_BITS: lambda gl: _config(gl).color[0],
    GL.GREEN_BITS: lambda gl: _config(gl).color[1],
    GL.BLUE_BITS: lambda gl: _config(gl).color[2],
    GL.ALPHA_BITS: lambda gl: _config(gl).alpha,
    GL.DEPTH_BITS: lambda gl: _config(gl).depth,
    GL.STENCIL_BITS: lambda gl: _config(gl).stencil,
    GL.DOUBLEBUFFER: lambda gl: _config(gl).double_buffer,
    GL.SAMPLES: lambda gl: _config(gl).samples,
    GL.SAMPLE_BUFFERS: lambda gl: _config(gl).samples > 0,
    GL.CURRENT_RASTER_SECONDARY_COLOR: lambda gl: (*_current(layout.SECONDARY_COLOR, gl, True), 1),
    GL.MAX_VERTEX_UNIFORM_COMPONENTS: attrgetter("device.max_uniform_components"),
    GL.MAX_FRAGMENT_UNIFORM_COMPONENTS: attrgetter("device.max_uniform_components"),
    GL.MAX_VARYING_FLOATS: attrgetter("device.max_varying_floats"),
    GL.SUBPIXEL_BITS: attrgetter("device.subpixel_bits"),
    GL.MAX_SAMPLES: attrgetter("device.max_samples"),
    GL.MAX_TEXTURE_SIZE: attrgetter("device.max_side"),
    GL.MAX_RENDERBUFFER_SIZE: attrgetter("device.max_side"),
    GL.MAX_VIEWPORT_DIMS: attrgetter("device.max_side", "device.max_side"),
    GL.MAX_3D_TEXTURE_SIZE: lambda gl: gl.device.largest_side(GL.TEXTURE_3D),
    GL.MAX_CUBE_MAP_TEXTURE_SIZE: lambda gl: gl.device.largest_side(GL.TEXTURE_CUBE_MAP),
    GL.MAX_RECTANGLE_TEXTURE_SIZE_ARB: lambda gl: gl.device.largest_side(GL.TEXTURE_RECTANGLE_ARB),
    GL.MAX_COLOR_TEXTURE_SAMPLES: attrgetter("device.max_color_texture_samples"),
    GL.MAX_DEPTH_TEXTURE_SAMPLES: attrgetter("device.max_depth_texture_samples"),
    GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT: _max_anisotropy,
    GL.COMPRESSED_TEXTURE_FORMATS: _compressed_formats,
    GL.NUM_COMPRESSED_TEXTURE_FORMATS: lambda gl: len(_compressed_formats(gl)),
    GL.WEIGHT_ARRAY_BUFFER_BINDING: partial(_constant, 0),
}
for _name in ARRAY_PREFIXES:
    GETTERS |= _array_rows(_name)
for _name in ("MODELVIEW", "PROJECTION", "TEXTURE"):
    GETTERS |= _matrix_rows(_name)


@command("Get{Boolean,Integer,Float,Double}v")
def get(gl: Core, pname: int, data: Output) -> Any:
    if pname not in GETTERS:
        raise bad_enum("pname", pname)
    return data.put(GETTERS[pname](gl), pname in _COLORS)


@command()
def get_string(gl: Core, name: int) -> bytes:
    answers = {
        GL.VENDOR: "legacygl",
        GL.RENDERER: f"legacygl on {gl.device.renderer}",
        GL.VERSION: f"2.1 legacygl {__version__}",
        GL.SHADING_LANGUAGE_VERSION: "1.20",
        GL.EXTENSIONS: " ".join([each for each in EXTENSIONS if each not in gl.device.missing_extensions]),
    }
    check_enum("name", name, answers)
    return answers[name].encode()


@command()
def get_error(gl: Core) -> int:
    code, gl.error_flag = gl.error_flag, GL.NO_ERROR
    return code
