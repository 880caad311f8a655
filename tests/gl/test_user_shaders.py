"""What the fixed function still does around a user's shaders."""

import pytest
from support.drawing import *
from support.shaders import *

import legacygl
from legacygl.GL import *

WAVY = in_main(
    """gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(0.2 * sin(3.0 * gl_Vertex.yx), 0, 0));
    gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex.yxzw; gl_FrontColor = gl_Color; gl_BackColor = 1.0 - gl_Color;
    gl_TexCoord[0] = gl_MultiTexCoord0; gl_FogFragCoord = gl_Vertex.x + 1.0; gl_PointSize = 5.0 + 3.0 * gl_Vertex.y;
    place = gl_Vertex.xyz; turn = mat2(gl_Normal.xy, gl_Normal.zx); pair[0] = gl_Vertex.z; pair[1] = 0.5;""",
    "varying vec3 place; varying mat2 turn; varying float pair[2];",
)
STRIPED = in_main(
    "gl_FragColor = gl_Color * vec4(0.6 + 0.4 * sin(place * 4.0 + turn[1][0] + pair[0]), pair[1] + place.y);",
    "varying vec3 place; varying mat2 turn; varying float pair[2];",
)
ALONE = in_main("gl_FragColor = vec4(gl_Color.bgr, gl_TexCoord[0].y + 0.5);")
PAIRS = {"vertex": (WAVY, None), "fragment": (None, ALONE), "both": (WAVY, STRIPED)}


def outlines(mode=GL_LINE):
    glPolygonMode(GL_FRONT_AND_BACK, mode)


def stippled_polygons():
    glEnable(GL_POLYGON_STIPPLE)
    glPolygonStipple(noise(128))


AROUND = {
    "alpha test": lambda: (glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_LESS, 0.5)),
    "clip plane": lambda: (glEnable(GL_CLIP_PLANE2), glClipPlane(GL_CLIP_PLANE2, (1, 0.3, 0, 0.2))),
    "flat": lambda: glShadeModel(GL_FLAT),
    "stipple": stippled_polygons,
    "outlines": outlines,
    "culled wide outlines": lambda: (outlines(), glEnable(GL_CULL_FACE), glLineWidth(3)),
    "points": lambda: (outlines(GL_POINT), glPointSize(3)),
}


@pytest.mark.parametrize("stages", named(PAIRS))
@pytest.mark.parametrize("setting", named(AROUND))
def test_around_the_shaders(feature, stages, setting):
    def scene(setting):
        perspective_view()
        use(*stages)
        setting()
        points, quads = ball_mesh(5)
        with block(GL_TRIANGLES):  # Mesa splits a quad differently when it is clipped
            for point in points[quads.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].ravel()]:
                glColor4f(*point * 0.4 + 0.55, point[0] + 0.5)
                glNormal3fv(point)
                glTexCoord3fv(point)
                glVertex3fv(point)

    feature(scene, setting)


@pytest.mark.parametrize(
    "setting",
    named({"texture": texture, "fog": lambda: (glEnable(GL_FOG), glFogfv(GL_FOG_COLOR, (1, 0, 1, 1)))}),
)
def test_the_fixed_fragment_stage_after_a_vertex_shader(feature, setting):
    def scene(setting):
        perspective_view()
        use(WAVY)
        setting()
        ball()

    feature(scene, setting)


@pytest.mark.parametrize("fragment", [None, STRIPED], ids=["fixed", "user"])
def test_two_sides(feature, fragment):
    def scene(setting):
        perspective_view()
        use(WAVY, fragment)
        glFrontFace(GL_CW)
        setting()
        ball()

    feature(scene, lambda: glEnable(GL_VERTEX_PROGRAM_TWO_SIDE))


def test_planes_clip_the_position_if_there_is_no_clip_vertex(feature):
    def scene(setting):
        perspective_view()
        use(PLAIN_VERTEX)
        setting()
        ball()

    feature(scene, AROUND["clip plane"])


def test_clip_distances(matches):
    def scene():
        use("#version 130\n" + PLAIN_VERTEX.replace("}", "gl_ClipDistance[2] = gl_Vertex.x + 0.2; }"))
        glEnable(GL_CLIP_PLANE2)
        tile(colors=CORNER_COLORS)
        return pixel(20, 64)

    assert matches(scene)[1] == (0, 0, 0, 0)


@pytest.mark.parametrize("origin", [GL_UPPER_LEFT, GL_LOWER_LEFT])
def test_point_size_and_sprites(feature, origin):
    def scene(setting):
        use(
            in_main("gl_Position = gl_Vertex; gl_PointSize = 20.0 + 16.0 * gl_Vertex.x;"),
            in_main("gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[0].y, 1);"),
        )
        glEnable(GL_POINT_SPRITE)
        glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE)
        glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, origin)
        setting()
        with block(GL_POINTS):
            for corner in WHOLE_VIEW:
                glVertex2f(*corner / 2)

    feature(scene, lambda: glEnable(GL_VERTEX_PROGRAM_POINT_SIZE))


def test_stippled_wide_lines_keep_the_users_varyings(matches):
    def scene():
        use(WAVY, STRIPED)
        glEnable(GL_LINE_STIPPLE)
        glLineStipple(4, 0x3F3F)
        glLineWidth(5)
        with block(GL_LINE_LOOP):
            for corner, color in zip(WHOLE_VIEW, CORNER_COLORS, strict=True):
                glColor4f(*color)
                glVertex2f(*corner * 0.63)

    matches(scene)


def test_outlines_know_their_polygons_facing_and_its_flat_values(gl):
    use(
        "#version 130\nflat out int number; void main() { gl_Position = gl_Vertex; number = int(gl_Color.r * 9) - 5; }",
        "#version 130\nflat in int number; void main() { gl_FragColor = vec4(gl_FrontFacing, number == -5, 1, 1); }",
    )
    outlines()
    glLineWidth(2)
    for side, red in ((GL_CCW, 255), (GL_CW, 0)):
        glFrontFace(side)
        with block(GL_TRIANGLES):
            for corner, value in zip(WHOLE_VIEW, (1, 0.5, 0), strict=False):
                glColor3f(value, 0, 0)
                glVertex2f(*corner * 0.75)
        assert pixel(8, 2) == pixel(14, 8) == (red, 255, 255, 255)


def test_selection_feedback_and_the_raster_position_go_through_the_vertex_shader(gl):
    use(
        in_main(
            """gl_Position = gl_Vertex + shift; gl_FrontColor = gl_Color.bgra; gl_TexCoord[0] = shift;
            gl_TexCoord[3] = gl_Vertex;""",
            "uniform vec4 shift;",
        )
    )
    glUniform4f(place("shift"), -4, 0.5, 0.5, 0)
    glColor3f(1, 0.5, 0)

    def points(mode):
        glRenderMode(mode)
        with block(GL_POINTS):
            glVertex2f(4, 0)
            glVertex2f(0, 0)
        return glRenderMode(GL_RENDER)

    glSelectBuffer(16)
    assert [(hit.near, hit.far) for hit in points(GL_SELECT)] == [pytest.approx((0.75, 0.75))]
    glFeedbackBuffer(32, GL_4D_COLOR_TEXTURE)
    ((_, vertex),) = points(GL_FEEDBACK)
    assert [part.tolist() for part in vertex] == [[8, 12, 0.75, 1], [0, 0.5, 1, 1], [-4, 0.5, 0.5, 0]]
    glRasterPos2f(4, 0)
    glActiveTexture(GL_TEXTURE3)
    assert current(GL_CURRENT_RASTER_POSITION) == [8, 12, 0.75, 1]
    assert current(GL_CURRENT_RASTER_COLOR) == [0, 0.5, 1, 1]
    assert current(GL_CURRENT_RASTER_TEXTURE_COORDS) == [4, 0, 0, 1]
    glRasterPos2f(0, 0)
    assert not glGetBooleanv(GL_CURRENT_RASTER_POSITION_VALID)
    assert not gl.screenshot().any()


def test_pixel_rectangles_and_bitmaps_go_through_the_fragment_shader(matches):
    def scene():
        use(None, in_main("gl_FragColor = gl_Color.gbra * tint;", "uniform vec4 tint;"))
        glUniform4f(place("tint"), 1, 0.5, 0.8, 1)
        glColor3f(1, 0.5, 0)
        glWindowPos2i(10, 10)
        glDrawPixels(40, 40, GL_RGBA, GL_UNSIGNED_BYTE, noise(40, 40, 4))
        glWindowPos2i(60, 60)
        glBitmap(32, 32, 0, 0, 0, 0, noise(128))

    matches(scene)


def test_several_shaders_make_one_stage(matches):
    def scene():
        use(
            [
                "void tint(); void main() { gl_Position = ftransform(); tint(); }",
                "void tint() { gl_FrontColor = gl_Color; }",
            ],
            [
                "vec4 shade() { return gl_Color.bgra + gl_Fog.color; }",
                in_main("gl_FragColor = shade();", "vec4 shade();"),
            ],
        )
        tile(colors=CORNER_COLORS)

    matches(scene)


@pytest.mark.parametrize("version", ["130", "140", "150", "150 compatibility", "330 core", "330 compatibility"])
def test_later_versions(feature, version):
    def scene(setting):
        vertex = "in vec2 corner; out vec2 v_color; void main() { v_color = corner; gl_Position = vec4(corner, 0, 1); }"
        fragment = """in vec2 v_color; out vec4 unused; out vec4 color; uniform sampler2D u_texture0;
            uniform uint times;
            void main() { color = texture(u_texture0, v_color * float(times)); unused = vec4(1); }"""
        outputs = {"color": 0, "unused": 1}
        program = use(f"#version {version}\n{vertex}", f"#version {version}\n{fragment}", outputs=outputs, corner=0)
        glUniform1ui(place("times"), 2)
        texture()
        setting()
        tile()
        return glGetFragDataLocation(program, "unused")

    feature(scene, AROUND["alpha test"])


def test_a_loop_over_an_array_of_samplers(matches):
    def scene():
        for unit in (GL_TEXTURE1, GL_TEXTURE0):
            glActiveTexture(unit)
            texture()
        loop = "for (int i = 0; i < 2; i++) sum += texture2D(layers[i], gl_FragCoord.xy / float(40 + 20 * i)) / 2.0;"
        use(None, in_main(f"vec4 sum = vec4(0.0); {loop} gl_FragColor = sum;", "uniform sampler2D layers[2];"))
        glUniform1iv(place("layers"), 2, [1, 0])
        tile()

    matches(scene)


def test_one_text_for_two_versions(matches):
    def scene():
        fragment = """#if __VERSION__ >= 130
            #define varying in
            #define texture2D texture
            out vec4 result;
            #define gl_FragColor result
            #endif
            uniform sampler2D image; varying vec2 at;
            void main() { gl_FragColor = texture2D(image, at); }"""
        texture()
        for version in in_cells((110, 120, 130, 150)):
            vertex = "varying vec2 at; void main() { at = gl_Vertex.xy; gl_Position = gl_Vertex; }"
            use(f"#version {min(version, 130)}\n{vertex}", f"#version {version}\n{fragment}")
            tile()

    matches(scene)


def test_samplers_read_their_units_whatever_is_enabled(matches):
    def scene():
        use(
            in_main("gl_Position = gl_Vertex; gl_FrontColor = texture2DLod(pair[0], gl_Vertex.xy, 0.0);", PAIR),
            in_main(
                "gl_FragColor = (texture2DProj(pair[1], gl_FragCoord.xyw / vec3(128, 128, 1)) + gl_Color) / 2.0;", PAIR
            ),
        )
        for unit in (0, 3, 12):
            glActiveTexture(GL_TEXTURE0 + unit)
            glBindTexture(GL_TEXTURE_2D, unit + 1)
            upload(noise(4, 4, 4, seed=unit))
            filters(GL_TEXTURE_2D, GL_NEAREST)
        for units in in_cells([(0, 3), (12, 0), (3, 3), (0, 5)]):  # the last has no image
            glUniform1iv(place("pair"), 2, units)
            tile()

    matches(scene)


PAIR = "uniform sampler2D pair[2];"


def test_gl_clamp_and_the_depth_modes_hold_for_each_sampler(matches):
    def scene():
        samples = "texture2D(repeated, at.xy) * texture2D(clamped, at.xy) + shadow2D(depth, vec3(at.xy, 0.5)) / 3.0"
        before = "uniform sampler2D repeated, clamped; uniform sampler2DShadow depth;"
        use(None, in_main(f"vec4 at = gl_TexCoord[0]; gl_FragColor = {samples};", before))
        for unit, name in enumerate(("repeated", "clamped", "depth")):
            glActiveTexture(GL_TEXTURE0 + unit)
            glUniform1i(place(name), unit)
            texture(unit, filtering=GL_LINEAR)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP if unit else GL_REPEAT)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 4, 4, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, noise(4, 4))
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE)
        for mode in in_cells((GL_LUMINANCE, GL_INTENSITY, GL_ALPHA)):
            glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, mode)
            tile(-1, 2)

    matches(scene)


def test_samplers_of_two_types_on_one_unit_draw_nothing(gl):
    program = use(
        None,
        in_main(
            "gl_FragColor = texture1D(a, 0.) + texture2D(b, vec2(0));", "uniform sampler1D a; uniform sampler2D b;"
        ),
    )
    glValidateProgram(program)
    assert not glGetProgramiv(program, GL_VALIDATE_STATUS)
    glClear(GL_COLOR_BUFFER_BIT)
    with gl_error(GL_INVALID_OPERATION, "both read texture unit 0"):
        glBegin(GL_POINTS)
    glUniform1i(place("b"), 1)
    tile()
    assert pixel() == (0, 0, 0, 255)


def test_blocks_merge_until_a_uniform_or_a_matrix_changes(gl):
    use(PLAIN_VERTEX, in_main("gl_FragColor = tint;", "uniform vec4 tint;"))
    for red in (0, 0, 1, 1):
        glUniform4f(place("tint"), red, 0, 0, 1)
        tile()
    glTranslatef(1, 0, 0)
    glUniform4f(place("tint"), 0, 1, 0, 1)
    tile()
    glUniform4f(place("tint"), 0, 0, 1, 1)  # too late for any of them
    assert (pixel(2, 8), pixel(12, 8), gl.stats.draws) == ((255, 0, 0, 255), (0, 255, 0, 255), 3)


def test_sharers_have_one_program_and_one_set_of_uniforms():
    with legacygl.Context((8, 8)) as first:
        program = use(None, in_main("gl_FragColor = tint;", "uniform vec4 tint;"))
        glUniform4f(place("tint"), 0, 1, 0, 1)
        with legacygl.Context((8, 8), share=first):
            assert glGetIntegerv(GL_CURRENT_PROGRAM) == 0
            glUseProgram(program)
            glDeleteProgram(program)
            tile()
            assert pixel() == (0, 255, 0, 255)
        assert glIsProgram(program)
        glUseProgram(0)
        assert not glIsProgram(program)


def test_the_source_of_a_context_shows_the_users_shaders(gl):
    use(PLAIN_VERTEX, "// my own\n" + PLAIN_FRAGMENT)
    assert "// my own" in gl.shader_source().fragment
