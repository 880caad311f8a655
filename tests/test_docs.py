"""The README's and the docs' examples run, and their links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    for page in PAGES:
        for number, code in enumerate(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M), 1):
            yield f"{page.stem}-{number}", code


def run(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("code", [pytest.param(code, id=name) for name, code in blocks("python")])
def test_python_blocks(code, tmp_path):
    (tmp_path / "example.py").write_text(code)
    if "def test_" in code:
        run(tmp_path, "-m", "pytest", "example.py", "--update-screenshots")
        run(tmp_path, "-m", "pytest", "example.py")
    else:
        run(tmp_path, "example.py")


def legacygl_commands():
    """Those that need no files of the reader's. The lines that install are what tests/packaging and CI do."""
    lines = [shlex.split(line, comments=True) for _, code in blocks("sh") for line in code.splitlines()]
    return sorted({tuple(words) for words in lines if words[:1] == ["legacygl"] and words[1] != "compare"})


@pytest.mark.parametrize("words", legacygl_commands(), ids=" ".join)
def test_shell_commands(words, tmp_path):
    arguments = [str(ROOT / word) if word.startswith("examples/") else word for word in words[1:]]
    run(tmp_path, "-m", "legacygl", *arguments)
    if "--out" in words:
        out = tmp_path / words[words.index("--out") + 1]
        assert (out / "main.py" if out.is_dir() else out).stat().st_size > 1000


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    text = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([\w-]+))?', text):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    assert {page.name for page in PAGES[1:]} <= set(re.findall(r"\(docs/([\w-]+\.md)\)", PAGES[0].read_text()))
