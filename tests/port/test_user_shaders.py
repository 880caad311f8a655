"""The user's own shaders, as a port writes them."""

import re

from support.drawing import *
from support.shaders import *

from legacygl.GL import *

VERTEX = """#version 120
    // Wobble, after Zoë's notes
    uniform float time;  // in seconds </td> | `x`
    attribute float weight;
    varying vec3 normal;
    void main() {
        normal = gl_NormalMatrix * gl_Normal; /* eye space */
        gl_TexCoord[0] = gl_MultiTexCoord0;
        gl_Position = ftransform() + weight * sin(time);
    }"""
FRAGMENT = """#version 120
    uniform sampler2D texture;
    uniform vec3 lambda[2];
    varying vec3 normal;
    void main() {
        float facing = max(dot(normalize(normal), gl_LightSource[0].position.xyz), 0.0);
        vec4 paint = texture2D(texture, gl_TexCoord[0].st) * gl_FrontMaterial.diffuse;
        gl_FragColor = facing * paint + vec4(lambda[1], 0.0);
    }"""


def test_old_glsl_becomes_330_core_with_its_comments(ported):
    def scene():
        perspective_view()
        use(VERTEX, FRAGMENT, weight=1)
        glUniform1f(place("time"), 1.25)
        glUniform3f(place("lambda[1]"), 0.2, 0, 0.1)
        glVertexAttrib1f(1, 0.1)
        texture(filtering=GL_LINEAR)
        ball()

    folder = ported(scene)
    vertex, fragment = ((folder / f"shaders/custom.{stage}").read_text("utf-8") for stage in ("vert", "frag"))
    assert vertex.startswith("#version 330 core\n") and fragment.startswith("#version 330 core\n")
    assert "\n// Wobble, after Zoë's notes\n" in vertex and "a_normal; /* eye space */" in vertex
    assert not re.search(r"\b(varying|attribute|texture2D|ftransform|lgl_\w+|gl_(?!Position)\w+)\b", vertex + fragment)
    assert "time=1.25" in (folder / "main.py").read_text()
    row = next(line for line in (folder / "README.md").read_text().splitlines() if line.startswith("| `time`"))
    assert r"`` in seconds \x3c/td> \| `x` ``" in row


def test_later_glsl_with_outputs_of_its_own(ported):
    vertex = "#version 130\nout mat2 turn; void main() { turn = mat2(gl_Vertex); gl_Position = gl_Vertex; }"
    fragment = """#version 130
        #if __VERSION__ >= 130
        in mat2 turn; out vec4 color;
        #endif
        void main() { color = vec4(abs(turn[0]), 1, turn[0].x); }"""
    settings = [
        nothing,
        lambda: [glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, 0.1)],
        lambda: [glPolygonMode(GL_FRONT_AND_BACK, GL_LINE), glLineWidth(3)],
    ]

    def scene():
        clear()
        use(vertex, fragment)
        for setting in in_cells(settings):
            setting()
            tile(reach=0.8)

    assert (ported(scene) / "shaders/custom.frag").read_text().count("main()") == 1


def test_one_stage_of_the_users_beside_the_fixed_function(ported):
    def scene():
        perspective_view()
        enable(GL_LIGHTING, GL_LIGHT0, GL_FOG, GL_COLOR_MATERIAL)
        glFogf(GL_FOG_DENSITY, 0.2)
        vertex = in_main("gl_Position = ftransform(); gl_FogFragCoord = 3.0; gl_FrontColor = gl_FrontMaterial.diffuse;")
        for stages in in_cells([(vertex, None), (None, in_main("gl_FragColor = gl_Color.gbra;"))]):
            use(*stages)
            glColor3f(0.9, 0.3, 0.5)
            tile()

    ported(scene)
