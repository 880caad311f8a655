"""Writes the failures of a run as one page that needs no other file."""

import base64
import hashlib
import re
from html import escape
from importlib import resources
from pathlib import Path

from legacygl._files import write_atomically
from legacygl._testing import manifest
from legacygl._testing.pixels import Pixels
from legacygl._testing.png import Png, UnreadablePng, encode
from legacygl._testing.records import UPDATE_OPTION, Record

_OPENING = '<!doctype html>\n<html lang="en" data-generator="legacygl">'
_EVIDENCE = re.compile(r".+\.[0-9a-f]{8}\.(actual|diff)\.png")
_MOST_PIXELS_SHOWN = 4096 * 4096
_CHOICES = {
    "view": {"side": "Side by side", "slider": "Slider", "difference": "Difference"},
    "channels": {"colour": "Colour", "alpha": "Alpha"},
}


def replace_report(folder: Path, failures: list[tuple[str, Record]], root: Path) -> str | None:
    """Write the page and return its path, if anything failed. Remove what earlier runs left, and nothing else."""
    page = folder / "index.html"
    current = {record[kind] for _, record in failures for kind in ("actual", "difference")}
    stale = [file for file in folder.glob("*.png") if _EVIDENCE.fullmatch(file.name) and str(file) not in current]
    for file, opening in {page: _OPENING, folder / manifest.FILE: manifest.OPENING}.items():
        if not failures and file.is_file() and file.read_bytes().startswith(opening.encode()):
            stale.append(file)
    for file in stale:
        file.unlink(missing_ok=True)
    if failures:
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(page, _page(failures).encode("utf-8", "backslashreplace"))
        write_atomically(folder / manifest.FILE, manifest.describe((record for _, record in failures), root))
        return str(page)
    if stale and not any(folder.iterdir()):
        folder.rmdir()
    return None


def _page(failures: list[tuple[str, Record]]) -> str:
    style, script = (
        resources.files("legacygl._testing").joinpath(name).read_text("utf-8") for name in ("report.css", "report.js")
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    title = f"{len(failures)} screenshot{'s' * (len(failures) != 1)} failed"
    return f"""{_OPENING}
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
<input type="search" id="filter" placeholder="Filter by test name" aria-label="Filter by test name">
<p>Click a picture to zoom in there, and drag to move it. To accept the new pictures, run
<code>pytest {UPDATE_OPTION}</code>, or <code>legacygl accept</code> with this page's folder.</p>
</header>
<main>
{"".join(_section(test, record) for test, record in failures)}
</main>
<script>{script}</script>
</body>
</html>
"""


def _section(test: str, record: Record) -> str:
    title = test if record["name"] is None else f"{test} ({record['name']})"
    problem = record["problem"][:1].upper() + record["problem"][1:]
    facts = {**record["facts"], "baseline": record["baseline"]}
    rows = "".join(f"<dt>{escape(label)}</dt><dd>{escape(value)}</dd>" for label, value in facts.items())
    paths = {"expected": record["baseline"], "actual": record["actual"], "difference": record["difference"]}
    figures = "".join(_figure(kind, pixels) for kind, path in paths.items() if (pixels := _load(path)) is not None)
    return f"""<section data-view="side" data-channels="colour">
<h2>{escape(title)}</h2>
<p class="problem">{escape(problem)}.</p>
<dl>{rows}</dl>
<div class="controls">{"".join(_buttons(setting) for setting in _CHOICES)}
<span role="group" aria-label="Zoom"><button data-zoom="out" aria-label="Zoom out">&minus;</button><button
 data-zoom="fit" title="Fit the picture">Fit</button><button data-zoom="in" aria-label="Zoom in">+</button></span>
<output class="zoom"></output></div>
<div class="pictures">{figures}
<input type="range" min="0" max="100" step="any" value="50" aria-label="Expected on the left, actual on the right">
</div>
<output class="pixel"></output>
</section>
"""


def _buttons(setting: str) -> str:
    buttons = "".join(
        f'<button name="{setting}" value="{value}">{label}</button>' for value, label in _CHOICES[setting].items()
    )
    return f'<span role="group" aria-label="{setting}">{buttons}</span>'


def _load(path: str | None) -> Pixels | None:
    if path is None:
        return None
    try:
        png = Png(Path(path))
        return png.decode() if png.size[0] * png.size[1] <= _MOST_PIXELS_SHOWN else None
    except UnreadablePng:
        return None  # the section's first line says why


def _figure(kind: str, pixels: Pixels) -> str:
    # Apart, because a browser throws away the colour of a transparent pixel, and a GL window shows it.
    planes = {"marks": pixels} if kind == "difference" else {"colour": pixels[..., :3], "alpha": pixels[..., 3]}
    height, width = pixels.shape[:2]
    images = "".join(
        f'<img class="{plane}" alt="{kind} {plane}" width="{width}" height="{height}" draggable="false"'
        f' src="data:image/png;base64,{base64.b64encode(encode(values)).decode()}">'
        for plane, values in planes.items()
    )
    return f'<figure class="{kind}"><figcaption>{kind.title()}</figcaption><div class="pane">{images}</div></figure>'
