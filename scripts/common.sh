# shellcheck shell=bash
# Sourced by the other scripts: how to install and build. This file, packages.sh, run, build and
# test keep to bash 3.2, which is what macOS has.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

die() {
    echo "error: $*" >&2
    exit 1
}

# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

# configure PRESET: prints CMake's output only if it fails.
configure() {
    local log compiler origin=$PHYSARUM_PACKAGES stamp=$root/build/$1/packages-from
    local options=(-S "$root" --preset "$1")
    if [[ $origin == conda ]]; then
        origin=$CONDA_PREFIX
        # The system's libraries do not mix with those of the environment.
        options+=(-DCMAKE_PREFIX_PATH="$origin" "-DCMAKE_IGNORE_PREFIX_PATH=/;/usr;/usr/local")
        # Only the compiler's long name leads CMake to the environment's own ar.
        for compiler in "$origin"/bin/*-conda-linux-gnu-c++; do
            [[ ! -x $compiler ]] || export CXX=${CXX:-$compiler}
        done
    fi
    # CMake would keep the compiler and the libraries that it found in the other place.
    [[ ! -f $stamp || $(<"$stamp") == "$origin" ]] || options+=(--fresh)
    if [[ " release develop clang conda " == *" $1 "* && $origin != none ]]; then
        options+=(-DPHYSARUM_BUILD_PYTHON=ON -DPython_EXECUTABLE="$python")
    fi
    mkdir -p "${stamp%/*}"
    echo "$origin" >"$stamp"
    log=$(cmake "${options[@]}" 2>&1) || die "$log"
}

# build PRESET [TARGET...]: everything by default. Progress goes to standard error.
build() {
    configure "$1"
    local preset=$1
    shift
    cmake --build "$root/build/$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}" \
        --target "${@:-all}" >&2
}
