"""Every built-in variable of GLSL 1.20 gives Mesa's picture."""

import numpy as np
import pytest
from support.drawing import *
from support.shaders import *

from legacygl.GL import *

MATRICES = [
    f"gl_{name}Matrix{form}{'[1]' * (name == 'Texture')}[{column}]"
    for name in ("ModelView", "Projection", "ModelViewProjection", "Texture")
    for form, column in (("", 2), ("Inverse", 3), ("Transpose", 1), ("InverseTranspose", 0))
]
MEMBERS = {
    "gl_Point": """size sizeMin fadeThresholdSize distanceConstantAttenuation distanceLinearAttenuation
        distanceQuadraticAttenuation sizeMax""",
    "gl_FrontMaterial gl_BackMaterial": "emission ambient diffuse specular shininess",
    "gl_LightSource[2]": """ambient diffuse specular position halfVector spotDirection.xyzz spotExponent spotCutoff
        spotCosCutoff constantAttenuation linearAttenuation quadraticAttenuation""",
    "gl_LightModel": "ambient",
    "gl_FrontLightModelProduct gl_BackLightModelProduct": "sceneColor",
    "gl_FrontLightProduct[2] gl_BackLightProduct[2]": "ambient diffuse specular",
    "gl_Fog": "color density start end scale",
    "gl_DepthRange": "near far diff",
}
UNIFORMS = [
    f"{name}.{member}" for names, members in MEMBERS.items() for name in names.split() for member in members.split()
]
UNIFORMS += [f"gl_{space}Plane{axis}[1]" for space in ("Eye", "Object") for axis in "STRQ"]
UNIFORMS += [*MATRICES, "gl_NormalScale", "gl_ClipPlane[3]", "gl_TextureEnvColor[1]"]


def change_everything():
    numbers = iter(np.random.default_rng(3).uniform(0.1, 0.9, (60, 4)).tolist())
    glMatrixMode(GL_PROJECTION)
    glFrustum(-0.4, 0.5, -0.3, 0.4, 1, 9)
    glActiveTexture(GL_TEXTURE1)
    for mode in (GL_TEXTURE, GL_MODELVIEW):
        glMatrixMode(mode)
        glTranslatef(*next(numbers)[:3])
        glRotatef(40, *next(numbers)[:3])
        glScalef(1.5, 1.5, 1.5)
    for pname in (GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION):
        glLightfv(GL_LIGHT2, pname, next(numbers))
    for pname in range(GL_SPOT_EXPONENT, GL_QUADRATIC_ATTENUATION + 1):
        glLightf(GL_LIGHT2, pname, 20 * next(numbers)[0])
    for face in (GL_FRONT, GL_BACK):
        glMaterialf(face, GL_SHININESS, next(numbers)[0])
        for pname in (GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION):
            glMaterialfv(face, pname, next(numbers))
    for coord in (GL_S, GL_T, GL_R, GL_Q):
        glTexGenfv(coord, GL_EYE_PLANE, next(numbers))
        glTexGenfv(coord, GL_OBJECT_PLANE, next(numbers))
    for pname in (GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END):
        glFogf(pname, next(numbers)[0])
    for pname in (GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE):
        glPointParameterf(pname, next(numbers)[0])
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, next(numbers)[:3])
    glPointSize(2.5)
    glFogfv(GL_FOG_COLOR, next(numbers))
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, next(numbers))
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, next(numbers))
    glClipPlane(GL_CLIP_PLANE3, next(numbers))
    glDepthRange(0.2, 0.7)


@pytest.mark.parametrize("stage", ["vertex", "fragment"])
# Mesa gets the normal matrix wrong in a shader that also reads the modelview's inverse.
@pytest.mark.parametrize("names", [UNIFORMS, [f"gl_NormalMatrix[{k}].xyzz" for k in range(3)]], ids=["most", "normals"])
def test_uniforms(matches, stage, names):
    def scene(names, stage):
        chosen = "".join(f"if (which == {k}) value = vec4({name});\n" for k, name in enumerate(names))
        statements, before = f"vec4 value;\n{chosen}value = 0.5 + 0.45 * sin(3.0 * value);\n", "uniform int which;"
        if stage == "vertex":
            use(in_main(statements + "gl_FrontColor = value; gl_Position = gl_Vertex;", before))
        else:
            use(in_main("gl_Position = gl_Vertex;"), in_main(statements + "gl_FragColor = value;", before))
        change_everything()
        seen = {}
        for k, name in enumerate(in_cells(names)):
            glUniform1i(place("which"), k)
            tile()
            x, y, side, _ = glGetIntegerv(GL_VIEWPORT)
            # The alpha of a product is undefined, except for the diffuse one.
            seen[name] = np.array(pixel(x + side // 2, y + side // 2)[: 3 if "LightProduct" in name else 4])
        glColorMask(False, False, False, True)
        glClear(GL_COLOR_BUFFER_BIT)
        return seen

    matches(scene, names, stage, tolerance=1)


def test_constants_are_what_glget_says(gl):
    names = """Lights ClipPlanes TextureUnits TextureCoords VertexAttribs VertexUniformComponents VaryingFloats
        VertexTextureImageUnits CombinedTextureImageUnits TextureImageUnits FragmentUniformComponents DrawBuffers"""
    same = []
    for name in names.split():
        pname = getattr(gl, "MAX" + "".join("_" * letter.isupper() + letter.upper() for letter in name))
        same.append(f"gl_Max{name} == {glGetIntegerv(pname)}")
    use(None, in_main(f"const bool same = {' && '.join(same)}; gl_FragColor = vec4(same);"))
    tile()
    assert pixel() == (255, 255, 255, 255)


def test_attributes(matches):
    def scene():
        names = ["gl_Color", "gl_SecondaryColor", "gl_Normal.xyzz", "gl_FogCoord", "gl_Vertex"]
        for name in in_cells([*names, *(f"gl_MultiTexCoord{unit}" for unit in range(8))]):
            use(in_main(f"gl_FrontColor = abs(vec4({name})); gl_Position = gl_Vertex;"))
            with block(GL_TRIANGLE_FAN):
                for corner, color in zip(WHOLE_VIEW, CORNER_COLORS, strict=True):
                    glColor4f(*color)
                    glSecondaryColor3f(*color[1:])
                    glNormal3f(*color[:0:-1])
                    glFogCoordf(color[2])
                    for unit in range(8):
                        glMultiTexCoord4f(GL_TEXTURE0 + unit, *np.roll(color, unit) * (1 - unit / 9))
                    glVertex2f(*corner)

    matches(scene)


@pytest.mark.parametrize("writer", ["user", "fixed", "lit"])
def test_varyings(matches, writer):
    def scene(writer):
        vertex = in_main(
            """gl_Position = ftransform(); gl_FrontColor = gl_Color * 2.0; gl_FogFragCoord = gl_Vertex.x;
            gl_FrontSecondaryColor = gl_Color.bgra;
            for (int k = 0; k < 3; k++) gl_TexCoord[k] = gl_Vertex * float(k);""",
            "varying vec4 gl_TexCoord[3];",
        )
        perspective_view()
        if writer == "lit":
            enable(GL_LIGHTING, GL_LIGHT0)
            glMaterialfv(GL_FRONT, GL_SPECULAR, (0.2, 0.9, 0.5, 1))
            glMaterialf(GL_FRONT, GL_SHININESS, 4)
            glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR)
        glSecondaryColor3f(0.2, 0.5, 0.9)
        for name in in_cells(["gl_Color", "vec4(gl_SecondaryColor.rgb, 1)", "gl_FogFragCoord / 4.0", "gl_TexCoord[k]"]):
            fragment = in_main(f"gl_FragColor = vec4({name});", "uniform int k; varying vec4 gl_TexCoord[3];")
            use(vertex if writer == "user" else None, fragment)
            glUniform1i(place("k"), 2 * (writer == "user"))
            ball()

    matches(scene, writer)


def test_materials_follow_the_colour(feature):
    def scene(setting):
        use(in_main("gl_FrontColor = gl_FrontMaterial.diffuse; gl_Position = ftransform();"))
        setting()
        for color in in_cells(CORNER_COLORS):
            glColor4f(*color)
            tile()

    feature(scene, lambda: glEnable(GL_COLOR_MATERIAL))


def test_ftransform_gives_the_fixed_functions_depth(gl):
    perspective_view()
    glRotatef(33, 1, 2, 3)
    ball()
    before = gl.screenshot()
    glClear(GL_COLOR_BUFFER_BIT)
    glDepthFunc(GL_EQUAL)
    use(PLAIN_VERTEX)
    ball()
    assert np.array_equal(gl.screenshot(), before)


@pytest.mark.parametrize("count", [6, 3000])
def test_the_vertex_id_counts_from_the_draw_and_not_from_a_batch(gl, count):
    use("""#version 130
        void main() {
            gl_FrontColor = vec4(gl_VertexID >= 3, 1, 0, 1);
            gl_Position = gl_VertexID > 5 ? vec4(0)
                : vec4(gl_VertexID % 3 == 1 ? 3 : -1, gl_VertexID % 3 == 2 ? 3 : -1, 0, 1);
        }""")
    glDrawArrays(GL_TRIANGLES, 3, count)
    assert pixel() == (255, 255, 0, 255)
    glDrawArrays(GL_TRIANGLES, 3, 3)
    glDrawArrays(GL_TRIANGLES, 0, 3)
    assert pixel() == (0, 255, 0, 255)


@pytest.mark.parametrize("route", ["arrays", "elements", "immediate"])
@pytest.mark.parametrize("count", [3, 20_000])
def test_the_primitive_id_counts_through_a_whole_draw_and_no_further(gl, route, count):
    use(
        "#version 150 compatibility\nvoid main() { gl_Position = gl_Vertex; }",
        "#version 150\nout vec4 c; void main() { c = vec4(gl_PrimitiveID % 256, gl_PrimitiveID / 256, 0, 255) / 255; }",
    )
    corners = np.zeros((3 * count, 2), "f4")
    corners[-3:] = (-1, -1), (3, -1), (-1, 3)
    glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, corners)
    for _ in range(2):
        if route == "arrays":
            glDrawArrays(GL_TRIANGLES, 0, len(corners))
        elif route == "elements":
            glDrawElements(GL_TRIANGLES, len(corners), GL_UNSIGNED_INT, np.arange(len(corners), dtype="u4"))
        else:
            with block(GL_TRIANGLES):
                for corner in corners:
                    glVertex2fv(corner)
    assert pixel() == ((count - 1) % 256, (count - 1) // 256, 0, 255)
