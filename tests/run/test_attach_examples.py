import sys

from support.programs import ROOT, call, picture


def test_moderngl_and_legacygl_share_a_frame_and_its_depth_buffer(tmp_path):
    result = call([sys.executable, ROOT / "examples" / "attach_moderngl.py", "out.png"], tmp_path)
    assert result.returncode == 0, result.stderr
    pixels = picture(tmp_path / "out.png")
    # The ring is drawn first and is red; the ball is blue. Down the middle: far side, ball, near side.
    assert [pixels[y, 200].argmax() for y in (147, 200, 253)] == [2, 2, 0]
    assert pixels[200, 45, 0] == 255


def test_a_qt_widget_shows_the_teapot_and_qts_own_painting(tmp_path, display, qt6):
    command = [sys.executable, ROOT / "examples" / "attach_qt.py", "out.png"]
    result = call(command, tmp_path, display, QT_QPA_PLATFORM="xcb")
    assert result.returncode == 0 and "Traceback" not in result.stderr, result.stderr
    pixels = picture(tmp_path / "out.png")
    red, green, blue = pixels[180, 240].tolist()  # faces the light, so it has the teapot's colour and some ambient
    assert red == 255 and abs(green - 0.5 * 1.2 * 255) < 4 and abs(blue - 0.1 * 1.2 * 255) < 2
    assert pixels[10, 470].tolist() == [255, 255, 255]
    assert abs(pixels[350, 10].astype(int) - [26, 26, 38]).max() <= 1
