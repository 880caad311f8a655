"""Arguments with which each command succeeds after `prepare()`, for tests that walk the table of commands."""

import ctypes
import re

import numpy as np

from legacygl._enums import GL as ENUM
from legacygl.GL import *
from support.c_calls import c, element_type, signatures

T1, T2, T3, FB, RB = GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_FRAMEBUFFER, GL_RENDERBUFFER
PIXELS = (GL_RGBA, GL_UNSIGNED_BYTE)
MEMORY = np.ones(4096, "u1")
_TEXT = np.frombuffer(b"a\0", "u1")

# The leading arguments, for the commands whose names start so. The rest are 1, or pointers to 1s.
_LEADING = {
    "Accum": (GL_LOAD,),
    "ActiveTexture|ClientActiveTexture|MultiTexCoord": (GL_TEXTURE1,),
    "AlphaFunc|DepthFunc|StencilFunc": (GL_LESS,),
    "BeginQuery": (GL_SAMPLES_PASSED, 2),
    "EndQuery": (GL_SAMPLES_PASSED,),
    "GetQueryiv": (GL_SAMPLES_PASSED, GL_CURRENT_QUERY),
    "GetQueryObject": (1, GL_QUERY_RESULT),
    "BindBuffer|GetBufferSubData|BufferSubData|UnmapBuffer": (GL_ARRAY_BUFFER,),
    "BufferData": (GL_ARRAY_BUFFER, 64, MEMORY, GL_STATIC_DRAW),
    "MapBuffer": (GL_ARRAY_BUFFER, GL_READ_ONLY),
    "GetBufferParameter": (GL_ARRAY_BUFFER, GL_BUFFER_SIZE),
    "GetBufferPointer": (GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER),
    "BindFramebuffer|CheckFramebufferStatus": (FB,),
    "BindRenderbuffer": (RB,),
    "RenderbufferStorage": (RB, GL_RGBA8),
    "RenderbufferStorageMultisample": (RB, 0, GL_RGBA8),
    "GetRenderbufferParameter": (RB, GL_RENDERBUFFER_WIDTH),
    "FramebufferRenderbuffer": (FB, GL_COLOR_ATTACHMENT0, RB),
    "FramebufferTexture1D": (FB, GL_COLOR_ATTACHMENT0, T1, 2, 0),
    "FramebufferTexture2D": (FB, GL_COLOR_ATTACHMENT0, T2, 1, 0),
    "FramebufferTexture3D": (FB, GL_COLOR_ATTACHMENT0, T3, 3, 0),
    "FramebufferTextureLayer": (FB, GL_COLOR_ATTACHMENT0, 3, 0),
    "GetFramebufferAttachment": (FB, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE),
    "BlitFramebuffer": (0, 0, 1, 1, 2, 2, 3, 3, GL_COLOR_BUFFER_BIT, GL_NEAREST),
    "BindTexture|GenerateMipmap": (T2,),
    "BlendEquation": (GL_MIN,),
    "CallLists": (1, GL_UNSIGNED_BYTE),
    "Clear": (GL_COLOR_BUFFER_BIT,),
    "ClearAccum|ClearColor|ClearDepth|ClearIndex|ClearStencil": (),
    "ClipPlane|GetClipPlane": (GL_CLIP_PLANE1,),
    "ColorMaterial|Materialfv|Materialiv|GetMaterial": (GL_FRONT, GL_AMBIENT),
    "Material": (GL_FRONT, GL_SHININESS),
    "ColorPointer|SecondaryColorPointer|TexCoordPointer|VertexPointer": (3, GL_FLOAT, 0),
    "NormalPointer|IndexPointer|FogCoordPointer": (GL_FLOAT, 0),
    "InterleavedArrays": (GL_V2F, 0),
    "EnableClientState|DisableClientState": (GL_NORMAL_ARRAY,),
    "GetPointerv": (GL_NORMAL_ARRAY_POINTER,),
    "CopyPixels": (0, 0, 1, 1, GL_COLOR),
    "CopyTexImage1D": (T1, 0, GL_RGBA, 0, 0, 4, 0),
    "CopyTexImage2D": (T2, 0, GL_RGBA, 0, 0, 4, 4, 0),
    "CopyTexSubImage1D": (T1, 0),
    "CopyTexSubImage2D": (T2, 0),
    "CopyTexSubImage3D": (T3, 0),
    "TexImage1D": (T1, 0, GL_RGBA, 4, 0, *PIXELS),
    "TexImage2D": (T2, 0, GL_RGBA, 4, 4, 0, *PIXELS),
    "TexImage3D": (T3, 0, GL_RGBA, 4, 4, 4, 0, *PIXELS),
    "TexSubImage1D": (T1, 0, 1, 1, *PIXELS),
    "TexSubImage2D": (T2, 0, 1, 1, 1, 1, *PIXELS),
    "TexSubImage3D": (T3, 0, 1, 1, 1, 1, 1, 1, *PIXELS),
    "GetTexImage": (T2, 0, *PIXELS),
    "GetTexLevelParameter": (T2, 0, GL_TEXTURE_WIDTH),
    "TexParameter|GetTexParameter": (T2, GL_TEXTURE_MAX_LEVEL),
    "TexEnv|GetTexEnv": (GL_TEXTURE_ENV, GL_RGB_SCALE),
    "TexGen": (GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP),
    "TexGendv|TexGenfv|TexGeniv|GetTexGen": (GL_S, GL_EYE_PLANE),
    "CullFace": (GL_FRONT,),
    "DrawBuffer|ReadBuffer": (GL_COLOR_ATTACHMENT0,),
    "Enable|Disable|IsEnabled|GetBooleanv|GetDoublev|GetFloatv|GetIntegerv": (GL_FOG,),
    "DrawElements": (GL_POINTS, 1, GL_UNSIGNED_BYTE),
    "DrawRangeElements": (GL_POINTS, 0, 1, 1, GL_UNSIGNED_BYTE),
    "MultiDrawElements": (GL_POINTS, [1], GL_UNSIGNED_BYTE, [MEMORY.ctypes.data]),
    "DrawPixels": (1, 1, *PIXELS),
    "ReadPixels": (0, 0, 1, 1, *PIXELS),
    "EvalMesh": (GL_LINE,),
    "FeedbackBuffer": (8, GL_2D),
    "Fogf|Fogi": (GL_FOG_END,),
    "FrontFace": (GL_CW,),
    "Frustum|Ortho": (-1, 1, -1, 1, 1, 2),
    "Light|GetLight": (GL_LIGHT1, GL_SPOT_CUTOFF),
    "LightModel": (GL_LIGHT_MODEL_TWO_SIDE,),
    "GetMap": (GL_MAP1_INDEX, GL_ORDER),
    "Map1": (GL_MAP1_INDEX, 0),
    "Map2": (GL_MAP2_INDEX, 0, 1, 1, 1, 0),
    "PixelMap|GetPixelMap": (GL_PIXEL_MAP_R_TO_R,),
    "GetString": (GL_VERSION,),
    "Hint": (GL_FOG_HINT, GL_NICEST),
    "LogicOp": (GL_XOR,),
    "MatrixMode": (GL_TEXTURE,),
    "NewList": (2, GL_COMPILE),
    "PixelStore": (GL_PACK_ALIGNMENT,),
    "PixelTransfer": (GL_RED_BIAS,),
    "PointParameter": (GL_POINT_SIZE_MIN,),
    "PolygonMode": (GL_FRONT, GL_LINE),
    "RenderMode": (GL_RENDER,),
    "ShadeModel": (GL_FLAT,),
    "StencilOp": (GL_KEEP, GL_INCR, GL_DECR),
    "StencilOpSeparate": (GL_BACK, GL_KEEP, GL_INCR, GL_DECR),
    "StencilFuncSeparate": (GL_BACK, GL_LESS),
    "StencilMaskSeparate|ActiveStencilFace": (GL_BACK,),
    "BlendEquationSeparate": (GL_MIN, GL_MAX),
    "DrawBuffers": (1, [GL_COLOR_ATTACHMENT0]),
    "MapBufferRange": (GL_ARRAY_BUFFER, 0, 8, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT),
    "FlushMappedBufferRange": (GL_ARRAY_BUFFER,),
    "TexImage2DMultisample": (GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8),
    "TexImage3DMultisample": (),
    "GetMultisamplefv": (GL_SAMPLE_POSITION, 0),
    "SampleMaski|BindVertexArray|EnableVertexAttribArray|DisableVertexAttribArray": (0,),
    "VertexAttribPointer": (1, 4, GL_FLOAT),
    "GetVertexAttrib": (1, GL_CURRENT_VERTEX_ATTRIB),
    "GetVertexAttribPointer": (1, GL_VERTEX_ATTRIB_ARRAY_POINTER),
    # Program 1 has shader 2, and shader 3 is not attached.
    "CreateShader": (GL_VERTEX_SHADER,),
    "CompileShader|DeleteShader|GetShaderSource|GetShaderInfoLog": (2,),
    "ShaderSource": (2, 1, (ctypes.c_char_p * 1)(b"a"), None),
    "GetShaderiv": (2, GL_SHADER_TYPE),
    "GetProgramiv|GetObjectParameter": (1, GL_LINK_STATUS),
    "AttachShader|AttachObject": (1, 3),
    "DetachShader|DetachObject": (1, 2),
    "GetHandle": (ENUM.PROGRAM_OBJECT_ARB,),
    "GetActive|GetUniform": (1, 0),
    "GetUniformLocation|GetAttribLocation|GetFragDataLocation": (1, _TEXT),
    "BindAttribLocation|BindFragDataLocation": (1, 1, _TEXT),
    "Uniform": (0,),
}
_BY_PREFIX = {f"gl{prefix}": leading for prefixes, leading in _LEADING.items() for prefix in prefixes.split("|")}
_ONES = {code: np.ones(256, element_type(code)) for code in "bBhHiIfd?Pvc"}


def _exact_count(name):
    """The Python faces want no spare values where the command fixes their number."""
    if "Uniform" in name:
        return None
    if size := re.search(r"(\d)N?u?[bsifd]v", name):
        return int(size[1])
    counts = {"Matrix": 16, "ClipPlane": 4, "Rect": 2, "FogCoord[fd]v|Index.+v|EdgeFlagv": 1}
    return next((count for pattern, count in counts.items() if re.search(pattern, name)), None)


def arguments_for(name):
    prefix = max((prefix for prefix in _BY_PREFIX if name.startswith(prefix)), key=len, default=None)
    leading = _BY_PREFIX.get(prefix, ())
    rest = signatures()[name][1][len(leading) :]
    for ones in _ONES.values():
        ones[:] = 1  # the last command may have written there
    count = _exact_count(name)
    return (*leading, *(_ONES[code[1]][:count] if code.startswith("*") else 1 for code in rest))


def prepare():
    """Make and bind the objects that the arguments refer to."""
    for name, target in enumerate((T2, T1, T3), start=1):
        c.glBindTexture(target, name)
    for name in ("TexImage1D", "TexImage2D", "TexImage3D", "BindBuffer", "BufferData"):
        getattr(c, f"gl{name}")(*arguments_for(f"gl{name}"))
    c.glBeginQuery(GL_SAMPLES_PASSED, 1)
    c.glEndQuery(GL_SAMPLES_PASSED)
    c.glBindRenderbufferEXT(RB, 1)
    c.glRenderbufferStorage(RB, GL_RGBA8, 4, 4)
    c.glBindFramebufferEXT(FB, 1)
    c.glFramebufferRenderbuffer(FB, GL_COLOR_ATTACHMENT0, RB, 1)


def prepare_shaders(name):
    """For a command that needs them: a program in use whose only uniform suits the command."""
    if not re.search("Shader|Program|Object|Uniform|Location|GetActive|InfoLog|Handle", name) or "Query" in name:
        return
    size, letter = match.groups() if (match := re.match(r"glUniform(\d)(f|i|ui)", name)) else ("1", "f")
    kind = f"{letter[0].strip('f')}vec{size}" if size != "1" else {"f": "float", "i": "int", "ui": "uint"}[letter]
    kind = f"mat{match[1]}" if (match := re.match(r"glUniformMatrix([\dx]+)", name)) else kind
    program, shader, _ = glCreateProgram(), glCreateShader(GL_VERTEX_SHADER), glCreateShader(GL_VERTEX_SHADER)
    glShaderSource(shader, f"#version 130\nuniform {kind} a; void main() {{ gl_Position = gl_Vertex * float(a); }}")
    glCompileShader(shader)
    glAttachShader(program, shader)
    glLinkProgram(program)
    glUseProgram(program)
