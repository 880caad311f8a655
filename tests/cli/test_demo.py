import re

from support.demo_picture import assert_is_the_demo

from legacygl import GL
from legacygl._cli import demo_scene, main


class SnakeCase:
    """A Context's spelling on top of PyOpenGL's, which Mesa's side has too."""

    size = (640, 360)

    def __getattr__(self, name):
        spelled = f"GL_{name}" if name.isupper() else "gl" + "".join(map(str.capitalize, name.split("_")))
        setattr(self, name, getattr(GL, spelled))
        return getattr(self, name)


def test_it_saves_the_picture_of_the_readme(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["demo"]) == 0
    count = re.match(r"Saved demo.png: ([\d,]+) array elements", capsys.readouterr().out)[1]
    assert int(count.replace(",", "")) >= 100_000
    assert_is_the_demo(tmp_path / "demo.png")


def test_the_scene_looks_as_it_does_on_mesa(like_mesa):
    like_mesa(lambda: demo_scene.draw(SnakeCase()), size=SnakeCase.size)
