import ctypes

import pytest

import legacygl
from legacygl.GL import *
from legacygl.GLUT import *


def fill(*colour):
    def display():
        glClearColor(*colour, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        glutSwapBuffers()

    return display


def test_the_default_window_is_freegluts():
    glutExit()
    assert glutInit() == [] and glutCreateWindow(b"caf\xe9") == 1
    assert [glutGet(name) for name in (GLUT_WINDOW_WIDTH, GLUT_WINDOW_HEIGHT, GLUT_WINDOW_DOUBLEBUFFER)] == [
        300,
        300,
        0,
    ]
    assert glGetIntegerv(GL_DEPTH_BITS) == 32


@pytest.mark.parametrize(
    ("mode", "buffers"),
    [
        (GLUT_RGBA, [0, 0, 0, 0, 0]),
        (GLUT_DOUBLE | GLUT_DEPTH, [1, 32, 0, 0, 0]),
        (GLUT_STENCIL, [0, 24, 8, 0, 0]),
        (GLUT_ALPHA | GLUT_MULTISAMPLE, [0, 0, 0, 8, 4]),
        ("rgba double depth>=16 samples", [1, 32, 0, 0, 4]),
    ],
)
def test_the_buffers_are_those_asked_for(mode, buffers):
    (glutInitDisplayString if isinstance(mode, str) else glutInitDisplayMode)(mode)
    glutCreateWindow("buffers")
    gl_names = GL_DOUBLEBUFFER, GL_DEPTH_BITS, GL_STENCIL_BITS, GL_ALPHA_BITS, GL_SAMPLES
    glut_names = GLUT_WINDOW_DOUBLEBUFFER, GLUT_WINDOW_DEPTH_SIZE, GLUT_WINDOW_STENCIL_SIZE, GLUT_WINDOW_ALPHA_SIZE
    assert [glGetIntegerv(name) for name in gl_names] == buffers
    assert [glutGet(name) for name in (*glut_names, GLUT_WINDOW_NUM_SAMPLES)] == buffers


@pytest.mark.parametrize("wrap", [lambda words: [words], lambda words: words, lambda words: [len(words), words]])
def test_glut_init_takes_its_own_options_out(wrap):
    assert glutInit(*wrap(["a", "-geometry", "120x80+3+4", b"b", "-sync"])) == [b"a", b"b"]
    glutCreateWindow("geometry")
    names = GLUT_WINDOW_X, GLUT_WINDOW_Y, GLUT_WINDOW_WIDTH, GLUT_WINDOW_HEIGHT
    assert [glutGet(name) for name in names] == [3, 4, 120, 80]


def test_a_reshape_moves_the_viewport_only_in_the_next_round(session):
    glutCreateWindow("reshape")
    glutFullScreen()
    glutReshapeWindow(40.0, ctypes.c_int(20))
    assert (glutGet(GLUT_WINDOW_WIDTH), list(glGetIntegerv(GL_VIEWPORT))) == (40, [0, 0, 16, 16])
    glutDisplayFunc(fill(1, 1, 1))
    glutMainLoopEvent()
    assert list(glGetIntegerv(GL_VIEWPORT)) == [0, 0, 40, 20]
    assert session.pictures[0].shape == (20, 40, 4) and session.pictures[0].min() == 255


def test_each_window_has_its_own_state_and_only_the_first_is_recorded(session):
    first = glutCreateWindow("first")
    glutDisplayFunc(fill(1, 0, 0))
    glEnable(GL_FOG)
    glutCreateWindow("second")
    glutDisplayFunc(fill(0, 1, 0))
    assert not glIsEnabled(GL_FOG)
    glutSetWindow(first)
    assert glIsEnabled(GL_FOG)
    glutMainLoop()
    assert [tuple(picture[0, 0, :3]) for picture in session.pictures] == [(255, 0, 0)]


def test_sub_windows_are_part_of_their_windows_frame(session):
    glutInitDisplayMode(GLUT_DOUBLE)
    parent = glutCreateWindow("parent")
    glutDisplayFunc(fill(1, 0, 0))
    lower = glutCreateSubWindow(parent, -2, 0, 10, 4)
    glutDisplayFunc(fill(0, 1, 0))
    upper = glutCreateSubWindow(parent, 6, 0, 99, 8)
    glutDisplayFunc(fill(0, 0, 1))
    assert glutGet(GLUT_WINDOW_PARENT) == parent
    glutMainLoopEvent()
    glutSetWindow(lower)
    glutPopWindow()
    glutMainLoopEvent()
    glutDestroyWindow(upper)
    glutMainLoopEvent()
    seen = [
        "".join("rgb"[picture[y, x, :3].argmax()] for x, y in ((0, 0), (7, 0), (15, 7), (0, 15)))
        for picture in session.pictures
    ]
    assert seen == ["gbbr", "ggbr", "ggrr"]


def test_game_mode_is_a_window_of_the_size_asked_for():
    glutGameModeString(b"64x48:32@60")
    assert glutGameModeGet(GLUT_GAME_MODE_POSSIBLE)
    glutEnterGameMode()
    assert legacygl.current_context().size == (64, 48) and glutGameModeGet(GLUT_GAME_MODE_ACTIVE)
    glutLeaveGameMode()
    assert glutGetWindow() == 0


def test_menus_keep_their_items():
    glutCreateWindow("menus")
    inner, outer = glutCreateMenu(print), glutCreateMenu(print)
    glutAddMenuEntry("one", 1)
    glutAddSubMenu(b"more", inner)
    glutAddMenuEntry("three", 3)
    glutChangeToMenuEntry(1, "uno", 1)
    glutRemoveMenuItem(3)
    glutRemoveMenuItem(0)
    assert (glutGetMenu(), glutGet(GLUT_MENU_NUM_ITEMS)) == (outer, 2)
    glutSetMenu(inner)
    assert glutGet(GLUT_MENU_NUM_ITEMS) == 0
    destroyed = []
    glutMenuDestroyFunc(lambda: destroyed.append(glutGetMenu()))
    glutDestroyMenu(inner)
    assert (destroyed, glutGetMenu()) == ([inner], 0)


def test_queries_answer_as_freeglut_does():
    glutCreateWindow("queries")
    assert (glutGet(GLUT_SCREEN_WIDTH), glutGet(GLUT_SCREEN_HEIGHT_MM)) == (1280, 260)
    assert (glutDeviceGet(GLUT_HAS_KEYBOARD), glutDeviceGet(GLUT_HAS_JOYSTICK), glutLayerGet(GLUT_HAS_OVERLAY)) == (
        1,
        0,
        0,
    )
    assert (glutExtensionSupported("GL_ARB_multitexture"), glutExtensionSupported(b"GL_ARB_multi")) == (1, 0)
    assert glutGetProcAddress(b"glBegin") == legacygl.get_proc_address("glBegin")
    with pytest.warns(UserWarning, match="12345"):
        assert glutGet(12345) == -1


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (glutSwapBuffers, legacygl.ContextError, "glutSwapBuffers needs a current window"),
        (glutMainLoop, legacygl.ContextError, "needs a window"),
        (lambda: glutAddMenuEntry("a", 1), legacygl.ContextError, "needs a current menu"),
        (lambda: glutSetWindow(7), ValueError, "no window 7"),
        (lambda: glutInitWindowSize("4", 4), TypeError, "width"),
        (lambda: glutTimerFunc(float("nan"), print, 0), ValueError, "milliseconds"),
        (lambda: glutIdleFunc("idle"), TypeError, "glutIdleFunc needs a function"),
        (lambda: glutCreateWindow(None), TypeError, "title"),
    ],
)
def test_a_mistake_gets_a_sentence(call, kind, words):
    with pytest.raises(kind, match=words):
        call()
