"""Run programs of piglit, Mesa's test suite, on legacygl's C entry points.

    apt-get install --no-install-recommends piglit     # 2 GB
    .venv/bin/python scripts/piglit/run.py [PATTERN ...] [--verbose]

The programs are unmodified: waffle.c stands in for their window library. It needs a C compiler and a Python with a
shared library. Anything but "pass" is a failure, a skip included.
"""

import argparse
import collections
import functools
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parent
DEBIAN_PIGLIT = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH") or "", "piglit")
VERDICT = re.compile(r'^.*PIGLIT: \{"result": "(\w+)"', re.DOTALL)  # the last one: subtests report first
LINES_SHOWN = 25


class Outcome(NamedTuple):
    command: str
    verdict: str
    output: str


def read_commands(path: Path, patterns: list[str]) -> list[str]:
    lines = (line.partition("#")[0].strip() for line in path.read_text().splitlines())
    return [line for line in lines if line and (not patterns or any(re.search(each, line) for each in patterns))]


def compile_stand_in(folder: Path) -> Path:
    library, python_folder = folder / "waffle.so", sysconfig.get_config_var("LIBDIR")
    command = [os.environ.get("CC", "cc"), "-shared", "-fPIC", "-I", sysconfig.get_path("include"), FOLDER / "waffle.c"]
    command += ["-L", python_folder, f"-Wl,-rpath,{python_folder}", f"-lpython{sysconfig.get_config_var('LDVERSION')}"]
    subprocess.run([*command, "-o", library], check=True)
    return library


def execute(command: str, piglit: Path, stand_in: Path, timeout: float) -> Outcome:
    program, *arguments = shlex.split(command)
    arguments = [piglit / each if each.startswith(("tests/", "generated_tests/")) else each for each in arguments]
    arguments += ["-auto"] * (program != "glslparsertest")
    environment = os.environ | {
        "LD_PRELOAD": " ".join(filter(None, [os.environ.get("LD_PRELOAD"), str(stand_in)])),
        "LEGACYGL_PIGLIT_PYTHON": sys.executable,
        "PIGLIT_PLATFORM": "gbm",  # on this one, piglit leaves the whole window system to waffle
        "PIGLIT_SOURCE_DIR": str(piglit),
    }
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "errors": "replace"}
    try:
        words = [piglit / "bin" / program, *arguments]
        result = subprocess.run(words, cwd=stand_in.parent, env=environment, timeout=timeout, **pipes)
    except subprocess.TimeoutExpired:
        return Outcome(command, "timeout", "")
    except FileNotFoundError:
        return Outcome(command, "missing", f"this piglit has no {program}")
    found = VERDICT.match(result.stdout)
    return Outcome(command, found[1] if found and result.returncode >= 0 else "crash", result.stdout)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN", help="run only what matches a regular expression")
    parser.add_argument("-v", "--verbose", action="store_true", help="show the end of each failure's output")
    parser.add_argument("--list", type=Path, default=FOLDER / "commands.txt", metavar="FILE", help="other commands")
    parser.add_argument("--failures", type=Path, metavar="FILE", help="write the failed commands here, for --list")
    parser.add_argument("--piglit", type=Path, default=DEBIAN_PIGLIT, metavar="FOLDER", help="default: %(default)s")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), metavar="N")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS", help="for each command")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    if not (options.piglit / "bin").is_dir():
        sys.exit(f"piglit is not in {options.piglit}: apt-get install --no-install-recommends piglit")
    commands = read_commands(options.list, options.patterns)
    if not commands:
        sys.exit("no command was selected")

    failures = []
    with tempfile.TemporaryDirectory() as folder:
        stand_in = compile_stand_in(Path(folder))
        job = functools.partial(execute, piglit=options.piglit.resolve(), stand_in=stand_in, timeout=options.timeout)
        with ThreadPoolExecutor(options.jobs) as pool:
            for outcome in pool.map(job, commands):
                if outcome.verdict != "pass":
                    failures.append(outcome)
                    shown = outcome.output.splitlines()[-LINES_SHOWN:] if options.verbose else []
                    print(f"{outcome.verdict}: {outcome.command}", *shown, sep="\n    ", flush=True)
    if options.failures:
        options.failures.write_text("".join(f"{outcome.command}\n" for outcome in failures))
    kinds = collections.Counter(outcome.verdict for outcome in failures)
    print(f"{len(commands) - len(failures)} of {len(commands)} pass", *(f"{n} {k}" for k, n in kinds.items()), sep=", ")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
