"""`legacygl run --report`."""

import json
import re

from support.ports import GLUT_WINDOW
from support.programs import CORE_ONLY, python, run

from legacygl._cli._running.features import FEATURES, feature_of, legacy_arguments
from legacygl._commands.table import COMMANDS
from legacygl._dropin import registry

# Prints each capability that legacygl takes, and whether a real core profile does.
CAPABILITIES = f"""
import json, os
os.environ.update({CORE_ONLY})
import legacygl, moderngl
from legacygl._enums import GL
names = {{value: name for name, value in vars(GL).items() if name[0] != "_" and 0x100 < value < 0x10000}}
with legacygl.Context((1, 1), errors="record") as gl:
    ours = [value for value in names if not (gl.enable(value) or gl.get_error())]
core = moderngl.create_context(330, standalone=True, backend="egl", libgl="libEGL.so.1", libegl="libEGL.so.1")
core.error
print(json.dumps([(names[value], value, not core.enable_direct(value) and core.error == "GL_NO_ERROR") for value in ours]))
"""  # noqa: E501


def test_an_enable_is_reported_if_a_real_core_profile_refuses_it(tmp_path):
    result = python(tmp_path, CAPABILITIES)
    answers = json.loads(result.stdout)
    assert len(answers) > 70, result.stderr
    wrong = [name for name, value, is_core in answers if bool(legacy_arguments("glEnable", [value], {})) == is_core]
    assert all(name.startswith("CLIP_") for name in wrong), wrong  # a core profile has their values for another use


def test_every_removed_command_belongs_to_a_feature():
    removed = registry.removed_from_core() & COMMANDS.keys()
    assert len(removed) > 300
    unsorted = {name for name in removed if feature_of(name) not in FEATURES}
    assert unsorted == {"glAreTexturesResident", "glPrioritizeTextures", "glClearIndex"}
    assert all(map(feature_of, unsorted))
    assert not any(map(feature_of, ["glClear", "glTexImage2D", "glUniform1f", "glVertexAttribPointer"]))


def test_it_lists_commands_constants_and_old_glsl_and_explains_each_uniform(tmp_path):
    legacy = {
        "glLightfv": "glLightfv(GL_LIGHT0, GL_DIFFUSE, (1, 1, 1, 1))",
        "gluPerspective": "gluPerspective(45, 1, 1, 9)",
        "glutSolidCube": "glutSolidCube(1)",
        "glDisable(GL_LIGHTING)": "glDisable(GL_LIGHTING)",
        "glEnable(GL_TEXTURE_2D)": "glEnable(GL_TEXTURE_2D)",
        "glTexParameteri(GL_CLAMP)": "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP)",
        "glGetFloatv(GL_MODELVIEW_MATRIX)": "glGetFloatv(GL_MODELVIEW_MATRIX)",
        "glLineWidth(a width over 1)": "glLineWidth(2)",
        "gl_FragColor": "glUseProgram(program); glRectf(0, 0, 1, 1)",
    }
    rest = """
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT); glViewport(0, 0, 0x0B50, 9); glEnable(GL_BLEND)
glUseProgram(0)
[glEnable(each) for each in (GL_LIGHTING, GL_LIGHT0, GL_FOG, GL_ALPHA_TEST)]
glAlphaFunc(GL_GREATER, 0.5); glRectf(0, 0, 1, 1)
glutSwapBuffers()
"""
    start = GLUT_WINDOW + "from OpenGL.GL.shaders import *\n"
    start += 'program = compileProgram(compileShader("void main() { gl_FragColor = vec4(1); }", GL_FRAGMENT_SHADER))\n'
    result = run(tmp_path, start + "\n".join(legacy.values()) + rest, "--report")
    assert result.returncode == 0, result.stderr
    features, _, shaders = result.stdout.partition("How blocks were merged")
    rows = {" ".join(line.split()) for line in features.splitlines()}
    assert {f"{shown} 1 call program.py:{line}" for line, shown in enumerate(legacy, 10)} <= rows
    assert not re.search("GL_REPEAT|glViewport|GL_BLEND", features)
    uniforms = re.findall(r"(?m)^ *uniform .*", shaders)
    assert len(uniforms) > 8 and [line for line in uniforms if "  // " not in line] == []
