# shellcheck shell=sh
# Sourced by the other scripts: goes to the project's root, and obtains tools without root.

cd "$(dirname "$0")/.." || exit
PATH="$PWD/.tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"

# Installs packages from PyPI into .tools. Some systems have pip, and others only ensurepip.
obtain() {
    [ -x .tools/bin/python ] || python3 -m venv .tools 2>/dev/null ||
        python3 -m venv --clear --without-pip .tools
    if [ -x .tools/bin/pip ]; then
        .tools/bin/python -m pip install --quiet --disable-pip-version-check "$@"
    else
        "$system_python" -m pip --python .tools/bin/python install --quiet "$@"
    fi
}
system_python=$(PATH=${PATH#*:} command -v python3 || true)

command -v cmake >/dev/null || obtain cmake
