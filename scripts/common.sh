# shellcheck shell=bash
# Sourced by the other scripts: the one list of packages, and how to install and build.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian 12 packages, by what they are needed for.
declare -A packages=(
    [build]="g++ cmake ninja-build ccache qt6-base-dev qt6-qpa-plugins libgl-dev libeigen3-dev
             libgeos-dev libgdal-dev fonts-inter fonts-dejavu-core fonts-noto-cjk"
    [test]="librsvg2-bin gdal-bin ffmpeg locales"
    [lint]="clang-format clang-tidy shellcheck"
    [bench]="libsuitesparse-dev"
    [fuzz]="clang libclang-rt-dev"
    [package]="dpkg-dev file git desktop-file-utils"
    [debootstrap]="debootstrap"
)

die() {
    echo "error: $*" >&2
    exit 1
}

# install_packages GROUP...: installs what is missing of these groups.
install_packages() {
    local group package wanted=() missing=() sudo=()
    for group; do
        for package in ${packages[$group]}; do wanted+=("$package"); done
    done
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. If a step fails, install what Debian calls: ${wanted[*]}" >&2
        return
    fi
    for package in "${wanted[@]}"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
        sudo=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # One broken third-party source need not stop the installation.
    "${sudo[@]}" apt-get update -qq >&2 || true
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
        --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2
}

# configure PRESET: prints CMake's output only if it fails.
configure() {
    local log
    log=$(cmake -S "$root" --preset "$1" 2>&1) || die "$log"
}

# build PRESET [TARGET...]: everything by default. Progress goes to standard error.
build() {
    configure "$1"
    local preset=$1
    shift
    cmake --build "$root/build/$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
        --target "${@:-all}" >&2
}
