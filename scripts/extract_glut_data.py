"""Rebuild legacygl/GLUT/_data from freeglut's source, which Debian ships.

apt-get source --download-only freeglut
python scripts/extract_glut_data.py freeglut_3.4.0.orig.tar.gz
"""

import argparse
import gzip
import json
import re
import tarfile
from pathlib import Path

DATA = Path(__file__).parents[1] / "legacygl" / "GLUT" / "_data"
POLYHEDRA = ("cube", "dodecahedron", "icosahedron", "octahedron", "rhombicdodecahedron", "tetrahedron")
NOTICE_HEADING = """\
The data in this folder comes from freeglut 3.4.0 (https://freeglut.sourceforge.net), as packaged by Debian.
The teapot is Martin Newell's. These are the notices at the top of the files that the data was taken from.
"""
NOTICE_FILES = ("fg_font_data.c", "fg_stroke_roman.c", "fg_stroke_mono_roman.c", "fg_geometry.c", "fg_teapot_data.h")


def read_sources(archive: Path) -> dict[str, str]:
    with tarfile.open(archive) as tar:
        members = [(Path(member.name), tar.extractfile(member)) for member in tar if member.isfile()]
        return {
            path.name: file.read().decode("latin-1")
            for path, file in members
            if file and path.parent.name == "src" and path.name in NOTICE_FILES
        }


def initialisers(source: str) -> dict[str, list[str]]:
    """The flattened initialiser of each C variable."""
    code = re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL)
    found = re.findall(r"(\w+)\s*(?:\[[^\]]*\]\s*)*=\s*\{(.*?)\}\s*;", code, flags=re.DOTALL)
    return {name: [word for word in re.sub(r"[\s{}&]", "", body).split(",") if word] for name, body in found}


def floats(words: list[str]) -> list[float]:
    return [float(word.rstrip("f")) for word in words]


def bitmap_font(tables: dict[str, list[str]], name: str) -> dict[str, object]:
    _, _, height, characters, *origin = tables[name]
    glyphs = [bytes(map(int, tables[glyph])) for glyph in tables[characters] if glyph in tables]
    return {"height": int(height), "origin": floats(origin), "glyphs": [[each[0], each[1:].hex()] for each in glyphs]}


def stroke_font(tables: dict[str, list[str]], name: str) -> dict[str, object]:
    _, _, height, characters = tables[name]
    glyphs = {}
    for code, glyph in enumerate(tables[characters]):
        if glyph in tables:
            advance, count, strips = tables[glyph]
            glyphs[code] = [*floats([advance]), [floats(tables[strip]) for strip in tables[strips][1::2][: int(count)]]]
    return {"height": floats([height])[0], "glyphs": glyphs}


def notice(name: str, source: str) -> str:
    """A file's opening comments, up to the end of its licence and of the teapot's history."""
    ending = "there is no\n * more gap." if name == "fg_teapot_data.h" else "DEALINGS IN THE SOFTWARE."
    text = source[: source.index(ending) + len(ending)]
    return f"\n---- {name} ----\n" + re.sub(r"(?m)^(/\*| ?\*/| \* ?)", "", text).strip() + "\n"


def save(name: str, value: object) -> None:
    text = json.dumps(value, separators=(",", ":"))
    (DATA / f"{name}.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("archive", type=Path, help="freeglut's source archive")
    sources = read_sources(parser.parse_args().archive)
    tables = {name: words for source in sources.values() for name, words in initialisers(source).items()}
    save("bitmap_fonts", {name[6:]: bitmap_font(tables, name) for name in tables if name.startswith("fgFont")})
    save("stroke_fonts", {name[8:]: stroke_font(tables, name) for name in tables if name.startswith("fgStroke")})
    shapes = {
        name: {
            "corners": floats(tables[f"{name}_v"]),
            "normals": floats(tables[f"{name}_n"]),
            "faces": list(map(int, tables[f"{name}_vi"])),
        }
        for name in POLYHEDRA
    }
    shapes["teapot"] = {
        "points": floats(tables["cpdata_teapot"]),
        "patches": list(map(int, tables["patchdata_teapot"])),
    }
    save("shapes", shapes)
    (DATA / "NOTICE").write_text(NOTICE_HEADING + "".join(notice(name, sources[name]) for name in NOTICE_FILES))


if __name__ == "__main__":
    main()
