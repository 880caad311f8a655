"""Random shaders, and the steps that put them into a random program."""

from legacygl.GL import *
from support.random_state import Dice
from support.shaders import link

_UNIFORMS = """tint; gl_LightSource[0].diffuse; gl_LightSource[1].ambient; gl_FrontMaterial.diffuse; gl_Fog.color
    ; gl_BackMaterial.emission; gl_FrontLightProduct[0].diffuse; gl_FrontLightModelProduct.sceneColor
    ; gl_LightModel.ambient; gl_TextureEnvColor[1]; gl_TextureMatrix[0][0]; gl_ModelViewMatrix[0]
    ; gl_ProjectionMatrixInverse[1]; vec4(gl_NormalMatrix[2], gl_Point.size); gl_ClipPlane[4]; gl_EyePlaneS[0]"""
_IN_VERTEX = "gl_Color; gl_Color; vec4(gl_Normal, 1.0); gl_MultiTexCoord0; gl_Vertex; extra"
_POSITIONS = ("ftransform()", "gl_ModelViewProjectionMatrix * gl_Vertex", "ftransform() + 0.05 * tint.xyzw")
_PROGRAMS = 3


def _color(dice, inputs):
    """A smooth function of its inputs, so that rounding stays small."""
    terms = [dice.choice(inputs), dice.choice(inputs), dice.choice(_UNIFORMS.split(";")).strip()]
    return "0.5 + 0.5 * sin({} + 0.7 * {}.gbra + {})".format(*terms)


def shaders(dice):
    """A vertex and a fragment shader, of which one may be None."""
    version = dice.one("", "#version 110", "#version 120", "#version 130", "#version 150 compatibility")
    heading, stages = f"{version}\nuniform vec4 tint;\n", dice.one("v", "f", "vf", "vf", "vf")
    own = "varying vec4 own;\n" * (stages == "vf")
    outputs = ["gl_FrontColor", "gl_BackColor", "gl_TexCoord[0]", "gl_TexCoord[1]", "gl_TexCoord[5]"]
    vertex = "".join(f"{output} = {_color(dice, _IN_VERTEX.split(';'))};\n" for output in outputs + ["own"] * bool(own))
    vertex += (
        "gl_FrontSecondaryColor = gl_BackSecondaryColor = vec4(0.0); gl_FogFragCoord = 2.0 + gl_Vertex.x * 0.01;\n"
    )
    vertex += "gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;\n"
    vertex = (
        f"{heading}{own}attribute vec4 extra;\nvoid main() {{\n{vertex}gl_Position = {dice.choice(_POSITIONS)};\n}}"
    )
    inputs = ["gl_Color", "gl_Color", "vec4(gl_FragCoord.xy / 50.0, 0.0, 1.0)", *["own", "gl_TexCoord[1]"] * bool(own)]
    output = dice.one("gl_FragColor", "gl_FragData[0]")
    fragment = f"{heading}{own}void main() {{\n{output} = {_color(dice, inputs)};\n}}"
    return vertex if "v" in stages else None, fragment if "f" in stages else None


def with_shaders(steps, seed, for_mesa=True):
    dice = Dice(seed)
    result = [steps[0], *([("program", number, *shaders(dice))] for number in range(1, _PROGRAMS + 1))]
    compiling = False
    for step in steps[1:]:
        # Mesa's own selection, feedback and raster positions fail with GLSL.
        if for_mesa and any(name == "glRenderMode" or name.startswith("glRasterPos") for name, *_ in step):
            continue
        result.append(step)
        compiling = step[0][0] == "glNewList" or (compiling and step[0][0] != "glEndList")
        values = [round(dice.random(), 2) for _ in range(4)]
        if dice.chance(0.2):
            result.append([("use", dice.randint(0, _PROGRAMS), *values)])
        elif dice.chance(0.1) and not (compiling and for_mesa):
            result.append([("glVertexAttrib4f", 3, *values)])
        elif dice.chance(0.03):
            result.append([(dice.one("glEnable", "glDisable"), GL_VERTEX_PROGRAM_TWO_SIDE)])
    return result


def run_step(programs, name, number, *arguments):
    if name == "program":
        programs[number] = link(*arguments, extra=3)
        assert glGetProgramiv(programs[number], GL_LINK_STATUS), glGetProgramInfoLog(programs[number])
    else:
        glUseProgram(programs.get(number, 0))
        if number in programs:
            glUniform4f(glGetUniformLocation(programs[number], "tint"), *arguments)
