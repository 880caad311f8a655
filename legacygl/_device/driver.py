"""The driver's functions that moderngl does not wrap. ctypes releases the GIL around each."""

import ctypes
from collections.abc import Callable
from typing import Any

from .._errors import ContextError
from .._native.calls import function_at

# Name:parameters:result
_SIGNATURES = """
ActiveTexture:i BeginQuery:ii BindBuffer:ii BindBufferBase:iii BindBufferRange:iiipp
BindFramebuffer:ii BindRenderbuffer:ii BindSampler:ii BindTexture:ii BindVertexArray:i BlendColor:ffff
BlendEquationSeparate:ii BlendFuncSeparate:iiii BlitFramebuffer:iiiiiiiiii CheckFramebufferStatus:i:i
Clear:i ClearColor:ffff ClearDepth:d ClearStencil:i ColorMask:iiii ColorMaski:iiiii CopyTexSubImage2D:iiiiiiii
CullFace:i DeleteFramebuffers:ip DeleteQueries:ip DeleteRenderbuffers:ip DeleteTextures:ip DeleteVertexArrays:ip
DepthFunc:i DepthMask:i DepthRange:dd Disable:i Disablei:ii DrawBuffers:ip Enable:i
Enablei:ii EndQuery:i Finish: Flush: FramebufferParameteriMESA:iii
FramebufferRenderbuffer:iiii FramebufferTexture1D:iiiii FramebufferTexture2D:iiiii FramebufferTextureLayer:iiiii
FrontFace:i GenFramebuffers:ip GenQueries:ip GenRenderbuffers:ip GenTextures:ip GenVertexArrays:ip GenerateMipmap:i
GetDoublev:ip GetError::i GetFramebufferAttachmentParameteriv:iiip GetInteger64i_v:iip GetIntegerv:ip
GetQueryObjectuiv:iip GetRenderbufferParameteriv:iip GetString:i:s GetStringi:ii:s GetTexImage:iiiip
GetTexLevelParameteriv:iiip GetVertexAttribfv:iip IsEnabled:i:i IsEnabledi:ii:i LineWidth:f LogicOp:i PixelStorei:ii
PointParameteri:ii PolygonMode:ii PolygonOffset:ff PrimitiveRestartIndex:i ProvokingVertex:i ReadBuffer:i
ReadPixels:iiiiiip RenderbufferStorageMultisample:iiiii SampleCoverage:fi SampleMaski:ii Scissor:iiii
StencilFuncSeparate:iiii StencilMaskSeparate:ii StencilOpSeparate:iiii TexBuffer:iii
TexImage1D:iiiiiiip TexImage2D:iiiiiiiip TexImage3D:iiiiiiiiip TexParameterf:iif TexParameterfv:iip TexParameteri:iii
TexSubImage1D:iiiiiip TexSubImage2D:iiiiiiiip TexSubImage3D:iiiiiiiiiip Uniform1i:ii UseProgram:i VertexAttrib4f:iffff
Viewport:iiii
CompressedTexSubImage2D:iiiiiiiip GetCompressedTexImage:iip GetMultisamplefv:iip TexImage2DMultisample:iiiiii
AttachShader:ii BindFragDataLocation:iis CompileShader:i CreateProgram::i CreateShader:i:i DeleteProgram:i
DeleteShader:i GetActiveAttrib:iiipppp GetActiveUniform:iiipppp GetAttribLocation:is:i GetFragDataLocation:is:i
GetProgramInfoLog:iipp GetProgramiv:iip GetShaderInfoLog:iipp GetShaderiv:iip GetTransformFeedbackVarying:iiipppp
GetUniformLocation:is:i GetUniformfv:iip GetUniformiv:iip GetUniformuiv:iip LinkProgram:i ShaderSource:iipp
TransformFeedbackVaryings:iipi ClientWaitSync:pil:i DeleteSync:p FenceSync:ii:p
"""
_SIGNATURE_OF = {entry.partition(":")[0]: entry.partition(":")[2] for entry in _SIGNATURES.split()}

# Core-profile names that OpenGL 2.1 does not have.
CLIP_DISTANCE0 = 0x3000
PROGRAM_POINT_SIZE = 0x8642
TEXTURE_BUFFER = 0x8C2A
TRANSFORM_FEEDBACK_BUFFER = 0x8C8E
RASTERIZER_DISCARD = 0x8C89
NUM_EXTENSIONS = 0x821D
RGBA32F = 0x8814
R32UI = 0x8236
CONTEXT_FLAGS = 0x821E
MAX_TEXTURE_BUFFER_SIZE = 0x8C2B
MAX_VERTEX_OUTPUT_COMPONENTS = 0x9122
TEXTURE_SWIZZLE_R = 0x8E42


def _plural(kind: str) -> str:
    return "Queries" if kind == "Query" else f"{kind}s"


class Driver:
    def __init__(self, load: Callable[[str], int]) -> None:
        self._load = load

    def __getattr__(self, name: str) -> Any:
        function = function_at(self.address(name), self.signature(name))
        setattr(self, name, function)
        return function

    def address(self, name: str) -> int:
        if address := self._load(f"gl{name}"):
            return address
        raise ContextError(f"legacygl needs OpenGL 3.3, and the driver has no gl{name}")

    def signature(self, name: str) -> str:
        return _SIGNATURE_OF[name]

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
