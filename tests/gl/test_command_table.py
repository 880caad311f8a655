"""Walks every command, against lists written out from the specification and the Khronos registry."""

import pydoc
import re
from xml.etree import ElementTree

import pytest
from support.c_calls import c, signatures
from support.drawing import *
from support.valid_calls import arguments_for, prepare, prepare_shaders

import legacygl
from legacygl import GL
from legacygl._commands.table import method_name
from legacygl.GL import *

# Section 5.4, and the same section of ARB_framebuffer_object.
UNLISTED = re.compile(
    r"""gl(GenLists|DeleteLists|NewList|EndList|FeedbackBuffer|SelectBuffer|RenderMode|ClientActiveTexture
    |(Color|EdgeFlag|FogCoord|Index|Normal|SecondaryColor|TexCoord|Vertex|VertexAttrib)Pointer|InterleavedArrays
    |(Enable|Disable)ClientState|(Push|Pop)ClientAttrib|ReadPixels|PixelStore[if]|AreTexturesResident|Flush|Finish
    |(Gen|Delete)(Textures|Queries|Buffers|Framebuffers|Renderbuffers)|Bind(Buffer|Framebuffer|Renderbuffer)
    |Buffer(Sub)?Data|MapBuffer|UnmapBuffer|Is.+|Get.+|CheckFramebufferStatus|RenderbufferStorage.*|Framebuffer.+
    |(Create|Delete)(Program|Shader|Object)(Object)?|(Attach|Detach)(Shader|Object)|ShaderSource|CompileShader
    |(Link|Validate)Program|Bind(Attrib|FragData)Location|(Enable|Disable)VertexAttribArray|(Gen|Delete)VertexArrays
    |BindVertexArray|MapBufferRange|FlushMappedBufferRange|(L|Unl)ockArrays|TexImage.DMultisample
    |GenerateMipmap)(ARB|EXT)?""",
    re.VERBOSE,
)
# Section 2.6.3.
IN_BLOCK = re.compile(
    r"""gl((Vertex|Color|SecondaryColor|Normal|TexCoord|MultiTexCoord|EvalCoord|EvalPoint|VertexAttrib)[1-4]N?u?[bsifd]?v?
    |(Index|FogCoord|Material)u?[bsifd]v?|EdgeFlagv?|ArrayElement|CallLists?|End)(ARB|EXT)?""",
    re.VERBOSE,
)
# The same section: within a block, these may or may not be an error.
CLIENT_STATE = re.compile(
    r"gl((Enable|Disable)ClientState|(Push|Pop)ClientAttrib|ClientActiveTexture|InterleavedArrays|PixelStore.|.+Pointer"
    r"|(Enable|Disable)VertexAttribArray)(ARB|EXT)?"
)
# What must come first for a command to succeed.
BEFORE = {
    "glEnd": "glBegin",
    "glEndList": "glNewList",
    "glEndQuery": "glBeginQuery",
    "glPopAttrib": "glPushAttrib",
    "glPopClientAttrib": "glPushClientAttrib",
    "glPopMatrix": "glPushMatrix",
    "glUnmapBuffer": "glMapBuffer",
    "glUnlockArrays": "glLockArraysEXT",
    "glFlushMappedBufferRange": "glMapBufferRange",
}
AFTER = {first: second for second, first in BEFORE.items()}


@pytest.fixture(scope="module")
def table():
    from legacygl._commands.table import COMMANDS

    return COMMANDS


@pytest.fixture
def recording():
    with legacygl.Context((8, 8), errors="record") as context:
        yield context


def call(name):
    if name:
        getattr(c, name)(*arguments_for(name))


def core_name(name):
    return name.removesuffix("ARB").removesuffix("EXT")


def test_it_holds_opengl_2_1_and_every_extension_that_is_announced(gl, table):
    registry = ElementTree.parse("/usr/share/khronos-api/gl.xml").getroot()
    versions = [
        each for each in registry.iter("feature") if each.get("api") == "gl" and float(each.get("number")) <= 2.1
    ]
    announced = glGetString(GL_EXTENSIONS).decode().split()
    extensions = [each for each in registry.iter("extension") if each.get("name") in announced]
    assert len(extensions) >= len(announced) - 2  # the registry lacks EXT_texture_cube_map and EXT_texture_edge_clamp

    def required(parts, kind):
        return {each.get("name") for part in parts for each in part.findall(f"require/{kind}")}

    assert len(required(versions, "command")) == 551
    assert set(table) == set(signatures()) >= required(versions + extensions, "command")
    for_later_shaders = re.compile(r"gl((Bind|Get)FragDataLocation|(Get)?Uniform.?uiv?)")
    assert all(map(for_later_shaders.fullmatch, set(table) - required(versions + extensions, "command")))
    assert {name for name in required(versions + extensions, "enum") if not hasattr(GL, name)} == set()


def test_every_command_has_three_faces(gl, table):
    for name, command in table.items():
        assert command.method.replace("_", "") == name[2:].lower()
        assert callable(getattr(gl, command.method)), name
        assert callable(getattr(GL, name)) and getattr(GL, name), name
        assert legacygl.get_proc_address(name), name


def test_the_rules_are_the_specifications(table):
    assert {name for name, command in table.items() if command.listed == bool(UNLISTED.fullmatch(name))} == set()
    # glBegin checks the rule for itself.
    ruled = {name: command for name, command in table.items() if not CLIENT_STATE.fullmatch(name)}
    assert {name for name, command in ruled.items() if command.in_block != bool(IN_BLOCK.fullmatch(name))} == {
        "glBegin"
    }


def walk(context, names):
    """Each name, with the context ready for it. Those that need special images have tests of their own."""
    for name in names:
        if "Compressed" not in name and name not in ("glTexImage3DMultisample", "glGetMultisamplefv"):
            if not IN_BLOCK.fullmatch(name):
                context.reset()
                prepare()
                prepare_shaders(name)
            yield name
    c.glEnd()


@pytest.mark.parametrize("face", ["c", "function", "method"])
def test_every_command_runs(recording, table, face):
    failed = {}
    # The Python faces take fewer arguments for these, as PyOpenGL does.
    shorter = re.compile(r"gl(Map[12].|MultiDrawElements|Get(Buffer)?Pointerv|GetPolygonStipple)(ARB|EXT)?")
    for name in walk(recording, table):
        call(BEFORE.get(core_name(name)))
        if CLIENT_STATE.fullmatch(name):
            c.glBindBuffer(GL_ARRAY_BUFFER, 0)
        if face == "c" or shorter.fullmatch(name):
            call(name)
        else:
            (getattr(GL, name) if face == "function" else getattr(recording, table[name].method))(*arguments_for(name))
        call(AFTER.get(core_name(name)))
        failed[name] = c.glGetError()
    assert {
        name: hex(code) for name, code in failed.items() if code not in (0, name == "glAccum" and GL_INVALID_OPERATION)
    } == {}


def test_only_the_vertex_commands_are_allowed_within_a_block(recording, table):
    prepare()
    for name in table:
        if name != "glEnd" and not CLIENT_STATE.fullmatch(name):
            c.glBegin(GL_POINTS)
            call(name)
            c.glEnd()
            assert c.glGetError() == (0 if IN_BLOCK.fullmatch(name) else GL_INVALID_OPERATION), name


def test_a_listed_command_waits_for_its_list_and_another_does_not(recording, table):
    """Whether a command is in the list shows when the list is called within a block, where the command is an error."""
    prepare()
    for name in table:
        if IN_BLOCK.fullmatch(name) or name in ("glNewList", "glEndList"):
            continue
        c.glNewList(9, GL_COMPILE)
        if "Draw" in name and ("Arrays" in name or "Elements" in name):
            c.glEnableClientState(GL_VERTEX_ARRAY)
            c.glBindBuffer(GL_ARRAY_BUFFER, 0)
            c.glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
            c.glDisableClientState(GL_NORMAL_ARRAY)
        call(name)
        c.glEndList()
        while_compiling = c.glGetError()
        c.glBindFramebuffer(GL_FRAMEBUFFER, 0)
        c.glBegin(GL_POINTS)
        c.glCallList(9)
        c.glEnd()
        listed = not UNLISTED.fullmatch(name)
        assert bool(c.glGetError()) == listed, name
        assert not (listed and while_compiling), name
        if not listed:
            recording.reset()
            prepare()


def test_a_proxy_image_is_not_listed(gl):
    with new_list(1):
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    assert glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH) == 8


@pytest.mark.parametrize(
    "line",
    [
        "glLightfv(light, pname, params)",
        "glMultiTexCoord2f(target, s, t)",
        "glBegin(mode)",
        "glTexImage2D(target, level, internalformat, width, height, border, format, type, pixels)",
    ],
)
def test_help_names_the_parameters(gl, line):
    name = line.partition("(")[0]
    for function in getattr(GL, name), getattr(gl, method_name(name)):
        assert line in pydoc.render_doc(function)
