# shellcheck shell=sh
# Sourced by the other scripts: goes to the project's root, and obtains tools without root.

cd "$(dirname "$0")/.." || exit
case $(uname) in
MINGW* | MSYS*)
    # Git's shell on Windows. Visual Studio needs a library of each configuration.
    system=Windows tools=$PWD/.tools/Scripts configurations="Debug Release"
    system_python=$(command -v python || true)
    ;;
*)
    # shellcheck disable=SC2034
    system=$(uname) tools=$PWD/.tools/bin configurations=Release
    system_python=$(PATH=${PATH#"$tools":} command -v python3 || true)
    ;;
esac
PATH="$tools:${PATH#"$tools":}:${CARGO_HOME:-$HOME/.cargo}/bin"
export CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-${NUMBER_OF_PROCESSORS:-$(getconf _NPROCESSORS_ONLN)}}"
export CTEST_PARALLEL_LEVEL="$CMAKE_BUILD_PARALLEL_LEVEL" CTEST_OUTPUT_ON_FAILURE=1

# Installs packages from PyPI into .tools. Some systems have pip, and others only ensurepip.
obtain() {
    [ -x "$tools/python" ] || "$system_python" -m venv .tools 2>/dev/null ||
        "$system_python" -m venv --clear --without-pip .tools
    if [ -x "$tools/pip" ]; then
        "$tools/python" -m pip install --quiet --disable-pip-version-check "$@"
    else
        "$system_python" -m pip --python "$tools/python" install --quiet "$@"
    fi
}

command -v cmake >/dev/null || obtain cmake
