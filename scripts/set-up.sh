# Functions for scripts/demo, scripts/test and .ci/run, which source this file from the top of the checkout.
# Each does nothing when its work is already done.

PYTHON=${PYTHON:-python3}

say() { echo "legacygl: $*" >&2; }

is_debian() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# install_packages REASON PACKAGE...
install_packages() {
    local reason=$1 missing=() as_root=() package
    shift
    if ! is_debian; then
        say "$reason, this system needs what Debian calls: $*"
        return
    fi
    for package in "$@"; do
        dpkg-query --show --showformat='${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    local install=(apt-get install --yes --no-install-recommends "${missing[@]}")
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            say "$reason, run this as root, and then try again: apt-get update && ${install[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    say "$reason, installing system packages:" "${as_root[@]}" "${install[@]}"
    # One unreachable source fails the update, though the others may have all that is needed.
    "${as_root[@]}" apt-get -qq update >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" -qq -o DPkg::Lock::Timeout=300 >/dev/null
}

make_environment() {
    .venv/bin/python -c 'import pip' 2>/dev/null && return
    command -v "$PYTHON" >/dev/null || install_packages "to have a Python" python3 python3-venv
    if ! "$PYTHON" -c 'import sys; sys.exit(sys.version_info < (3, 10))'; then
        say "Python 3.10 or later is needed: name one with PYTHON=/path/to/python"
        exit 1
    fi
    "$PYTHON" -c 'import ensurepip' 2>/dev/null || install_packages "to make a virtual environment" python3-venv
    say "making a virtual environment in .venv"
    "$PYTHON" -m venv --clear .venv
}

can_compile() {
    command -v "${CC:-cc}" >/dev/null &&
        .venv/bin/python -c 'import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")' 2>/dev/null
}

# Changes whenever the installed package would be out of date. Other modules are read from the checkout.
fingerprint() {
    {
        pwd
        can_compile && echo compiled
        cat pyproject.toml setup.py
        find legacygl -name '*.pxd' | LC_ALL=C sort | while read -r header; do cat "$header" "${header%.pxd}.py"; done
        find legacygl -name '*.so' | LC_ALL=C sort
    } | cksum
}

# install_legacygl [EXTRA]
install_legacygl() {
    local installed wanted=${1:-}
    installed=$(cat .venv/legacygl-installed 2>/dev/null || true)
    case $installed in "$(fingerprint) ${wanted}" | "$(fingerprint) dev") return ;; esac
    say "installing legacygl${wanted:+[$wanted]} into .venv, which takes a few minutes"
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --editable ".${wanted:+[$wanted]}"
    echo "$(fingerprint) $wanted" >.venv/legacygl-installed
}

ensure_renderer() {
    .venv/bin/legacygl info >/dev/null 2>&1 && return
    if is_debian; then
        install_packages "to draw with Mesa's software renderer" libegl1 libgl1-mesa-dri
    fi
    .venv/bin/legacygl info >/dev/null # its error gives the command for each system
}

set_up_for_use() {
    make_environment
    install_legacygl
    ensure_renderer
}

set_up_for_tests() {
    make_environment
    # shellcheck disable=SC2046  # one word for each package
    install_packages "to run the tests" $(sed 's/#.*//' scripts/test-packages.txt)
    can_compile || install_packages "to compile the per-call path" gcc libc6-dev python3-dev
    install_legacygl dev
    .venv/bin/python -m tests.support.packages qt6
    ensure_renderer
}
