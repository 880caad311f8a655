def test_each_test_gets_a_clean_context_whatever_the_last_one_did(project):
    project.write("""
        from legacygl.GL import *
        seen = []

        @pytest.mark.parametrize("mess", ["state", "block", "list", "resize", "release", "other", "close", "none"])
        def test_scene(gl, mess):
            seen.append(gl)
            assert legacygl.current_context() is gl
            assert gl.size == (256, 256) and not gl.screenshot().any()
            assert glGetIntegerv(GL_VIEWPORT).tolist() == [0, 0, 256, 256]
            assert not glIsEnabled(GL_FOG) and not glIsList(5) and not glIsTexture(7)
            glClearColor(1, 1, 1, 1)
            glClear(GL_COLOR_BUFFER_BIT)
            glEnable(GL_FOG)
            glBindTexture(GL_TEXTURE_2D, 7)
            glNewList(5, GL_COMPILE)
            if mess != "list":
                glEndList()
            if mess == "block":
                glBegin(GL_TRIANGLES)
                glVertex2f(0, 0)
            elif mess == "resize":
                gl.resize((10, 10))
            elif mess == "release":
                gl.release_current()
            elif mess == "other":
                legacygl.Context((4, 4)).make_current()
            elif mess == "close":
                gl.close()

        def test_one_context_served_until_it_was_closed():
            assert len(set(map(id, seen[:-1]))) == 1 and seen[-1] is not seen[0]
            assert legacygl.current_context() not in seen
    """)
    project.run(passed=9)


def test_markers_give_the_contexts_arguments_and_the_closest_wins(project):
    project.write("""
        pytestmark = pytest.mark.gl(size=(40, 30), stencil=0)

        def test_module(gl):
            assert gl.screenshot().shape == (30, 40, 4) and gl.get_integerv(gl.STENCIL_BITS) == 0

        @pytest.mark.gl((20, 10), samples=4)
        def test_own(gl):
            assert gl.size == (20, 10)
            assert (gl.get_integerv(gl.STENCIL_BITS), gl.get_integerv(gl.SAMPLES)) == (0, 4)

        @pytest.mark.gl(sise=(20, 10))
        def test_misspelt(gl):
            pass

        @pytest.mark.gl(size=(0, 10))
        def test_empty(gl):
            pass

        def test_afterwards(gl):
            assert gl.size == (40, 30) and gl.get_integerv(gl.SAMPLES) == 0
    """)
    assert "'sise'" in project.run("--strict-markers", passed=3, errors=2)


def test_a_context_of_the_projects_own_is_current_again_afterwards(project):
    project.write("""
        @pytest.fixture(scope="module", autouse=True)
        def own():
            with legacygl.Context((4, 4)) as context:
                yield context

        def test_borrowing(gl, own):
            assert legacygl.current_context() is gl is not own

        def test_afterwards(own):
            assert legacygl.current_context() is own
    """)
    project.run(passed=2)
