"""The driver's functions that moderngl does not wrap. ctypes releases the GIL around each."""

import ctypes
import functools
import operator
from collections.abc import Callable
from typing import Any

FUNCTION_TYPE = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)  # OpenGL's calling convention
_TYPES: dict[str, Any] = {
    "i": ctypes.c_int,
    "f": ctypes.c_float,
    "d": ctypes.c_double,
    "p": ctypes.c_void_p,
    "s": ctypes.c_char_p,
}
# Name:parameters:result
_SIGNATURES = """
ActiveTexture:i BeginQuery:ii BeginTransformFeedback:i BindBuffer:ii BindBufferBase:iii BindBufferRange:iiipp
BindFramebuffer:ii BindRenderbuffer:ii BindSampler:ii BindTexture:ii BindVertexArray:i BlendColor:ffff BlendEquation:i
BlendEquationSeparate:ii BlendFuncSeparate:iiii BlitFramebuffer:iiiiiiiiii CheckFramebufferStatus:i:i
Clear:i ClearColor:ffff ClearDepth:d ClearStencil:i ColorMask:iiii ColorMaski:iiiii CopyTexSubImage2D:iiiiiiii
CullFace:i DeleteFramebuffers:ip DeleteQueries:ip DeleteRenderbuffers:ip DeleteTextures:ip DeleteVertexArrays:ip
DepthFunc:i DepthMask:i DepthRange:dd Disable:i Disablei:ii DrawArrays:iii DrawBuffers:ip DrawElements:iiip Enable:i
EnableVertexAttribArray:i Enablei:ii EndQuery:i EndTransformFeedback: Finish: Flush: FramebufferParameteriMESA:iii
FramebufferRenderbuffer:iiii FramebufferTexture1D:iiiii FramebufferTexture2D:iiiii FramebufferTextureLayer:iiiii
FrontFace:i GenFramebuffers:ip GenQueries:ip GenRenderbuffers:ip GenTextures:ip GenVertexArrays:ip GenerateMipmap:i
GetDoublev:ip GetError::i GetFramebufferAttachmentParameteriv:iiip GetInteger64i_v:iip GetIntegerv:ip
GetQueryObjectuiv:iip GetRenderbufferParameteriv:iip GetString:i:s GetStringi:ii:s GetTexImage:iiiip
GetTexLevelParameteriv:iiip GetVertexAttribfv:iip IsEnabled:i:i IsEnabledi:ii:i LineWidth:f LogicOp:i PixelStorei:ii
PointParameteri:ii PolygonMode:ii PolygonOffset:ff PrimitiveRestartIndex:i ProvokingVertex:i ReadBuffer:i
ReadPixels:iiiiiip RenderbufferStorageMultisample:iiiii SampleCoverage:fi Scissor:iiii StencilFunc:iii
StencilFuncSeparate:iiii StencilMask:i StencilMaskSeparate:ii StencilOp:iii StencilOpSeparate:iiii TexBuffer:iii
TexImage1D:iiiiiiip TexImage2D:iiiiiiiip TexImage3D:iiiiiiiiip TexParameterf:iif TexParameterfv:iip TexParameteri:iii
TexSubImage1D:iiiiiip TexSubImage2D:iiiiiiiip TexSubImage3D:iiiiiiiiiip Uniform1i:ii UseProgram:i VertexAttrib4f:iffff
VertexAttribPointer:iiiiip Viewport:iiii
"""
_SIGNATURE_OF = {entry.partition(":")[0]: entry.partition(":")[2] for entry in _SIGNATURES.split()}

# Core-profile names that OpenGL 1.5 does not have.
CLIP_DISTANCE0 = 0x3000
PROGRAM_POINT_SIZE = 0x8642
TEXTURE_BUFFER = 0x8C2A
TRANSFORM_FEEDBACK_BUFFER = 0x8C8E
RASTERIZER_DISCARD = 0x8C89
NUM_EXTENSIONS = 0x821D
RGBA32F = 0x8814
R8 = 0x8229
R32F = 0x822E
MAX_TEXTURE_BUFFER_SIZE = 0x8C2B
TEXTURE_SWIZZLE_R = 0x8E42


@functools.cache
def _prototype(signature: str) -> Any:
    parameters, _, result = signature.partition(":")
    return FUNCTION_TYPE(_TYPES.get(result), *(_TYPES[code] for code in parameters))


def unbroken(*calls: tuple[Any, ...]) -> None:
    """Make driver calls, each a function and its arguments, with no Python code between them for Ctrl-C to strike."""
    ready = [functools.partial(function, *arguments) for function, *arguments in calls]
    list(map(operator.methodcaller("__call__"), ready))


def _plural(kind: str) -> str:
    return "Queries" if kind == "Query" else f"{kind}s"


class Driver:
    def __init__(self, load: Callable[[str], int]) -> None:
        self._load = load

    def __getattr__(self, name: str) -> Any:
        function = _prototype(_SIGNATURE_OF[name])(self._load(f"gl{name}"))
        setattr(self, name, function)
        return function

    def integer(self, function: str, *arguments: int) -> int:
        """The result of a function whose last parameter points to one integer."""
        value = ctypes.c_int()
        getattr(self, function)(*arguments, ctypes.byref(value))
        return value.value

    def numbers(self, pname: int, count: int = 1) -> list[float]:
        values = (ctypes.c_double * 16)()
        self.GetDoublev(pname, values)
        return values[:count]

    def get(self, pname: int) -> int:
        return self.integer("GetIntegerv", pname)

    def create(self, kind: str) -> int:
        return self.integer(f"Gen{_plural(kind)}", 1)

    def delete(self, kind: str, handle: int) -> None:
        getattr(self, f"Delete{_plural(kind)}")(1, ctypes.byref(ctypes.c_uint(handle)))
