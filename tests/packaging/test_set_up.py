"""How scripts/set-up.sh gets system packages, on a PATH whose programs only say that they were called."""

import shutil
import subprocess

import pytest
from support.programs import ROOT

INSTALL = "apt-get install --yes --no-install-recommends absent"


@pytest.fixture
def install(tmp_path):
    def call(*packages, user=0, has=("apt-get", "sudo")):
        bodies = {
            "id": f"echo {user}",
            "dpkg-query": 'case "$*" in *present) echo install ok installed ;; *) exit 1 ;; esac',
            "apt-get": 'echo "ran apt-get $*" >&2',
            "sudo": 'echo "ran sudo" >&2; "$@"',
        }
        for name in ("id", "dpkg-query", *has):
            (tmp_path / name).write_text(f"#!/bin/sh\n{bodies[name]}\n")
            (tmp_path / name).chmod(0o755)
        for name in ("env", "grep"):
            (tmp_path / name).symlink_to(shutil.which(name))
        script = f"set -euo pipefail; source scripts/set-up.sh; install_packages 'to draw' {' '.join(packages)}"
        command = [shutil.which("bash"), "-c", script]
        result = subprocess.run(command, cwd=ROOT, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
        return result.returncode, result.stderr.splitlines()

    return call


def test_nothing_happens_when_all_is_there(install):
    assert install("present") == (0, [])


def test_root_says_so_first_and_installs_only_what_is_missing(install):
    status, lines = install("present", "absent")
    assert status == 0 and "ran sudo" not in lines
    assert lines[0] == f"legacygl: to draw, installing system packages: {INSTALL}"
    assert lines[-1].startswith(f"ran {INSTALL}")


def test_another_user_goes_through_sudo(install):
    status, lines = install("absent", user=1000)
    assert status == 0 and lines[0].endswith(f"sudo {INSTALL}")
    assert lines[-2] == "ran sudo" and lines[-1].startswith(f"ran {INSTALL}")


def test_without_sudo_it_stops_with_the_command_for_root(install):
    status, [line] = install("absent", user=1000, has=["apt-get"])
    assert status == 1 and "as root" in line and line.endswith(INSTALL)


def test_elsewhere_it_names_the_packages_and_goes_on(install):
    assert install("absent", has=[]) == (0, ["legacygl: to draw, this system needs what Debian calls: absent"])
