import pytest

from legacygl import GLUT
from legacygl._windowing.session import WindowSession, current_session, use_session


class Recorder(WindowSession):
    """A repeatable session that keeps each frame and exception, and leaves the loop when it has enough frames."""

    repeatable = True
    limit = 3

    def __init__(self):
        super().__init__()
        self.pictures, self.failures = [], []

    def millis(self):
        return self.frames * 1000 // 60

    def presented(self, canvas, take_picture):
        super().presented(canvas, take_picture)
        self.pictures.append(take_picture())
        if self.frames == self.limit:
            GLUT.glutLeaveMainLoop()

    def callback_failed(self, error):
        self.failed_callbacks += 1
        self.failures.append(error)


@pytest.fixture(autouse=True)
def session():
    before, recorder = current_session(), Recorder()
    use_session(recorder)
    GLUT.glutInitWindowSize(16, 16)
    GLUT.glutSetOption(GLUT.GLUT_ACTION_ON_WINDOW_CLOSE, GLUT.GLUT_ACTION_GLUTMAINLOOP_RETURNS)
    yield recorder
    GLUT.glutExit()
    use_session(before)
    assert not recorder.failures
