# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build libassimp-dev assimp-utils zlib1g-dev liblzma-dev libdeflate-dev
    rapidjson-dev libpugixml-dev libminizip-dev libstb-dev libsquish-dev libjxr-dev)
# shellcheck disable=SC2034 # The scripts that source this file use it.
test_packages=("${build_packages[@]}" libgtest-dev libgmock-dev)
# shellcheck disable=SC2034 # Likewise. Without one of these, the tests that need it are skipped.
witness_packages=(assimp-testmodels python3 locales chromium blender python3-numpy
    f3d xvfb xauth python3-collada python3-pkg-resources)

can_be_root() { ((EUID == 0)) || command -v sudo >/dev/null; }

# Runs apt-get as root, without questions.
apt_get() {
    local as_root=()
    if ((EUID != 0)); then as_root=(sudo); fi
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -y -qq -o DPkg::Lock::Timeout=300 "$@" >&2
}

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# Installs those of the named Debian packages that are missing.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        if [[ ! -d $root/build/bin ]]; then
            echo "There is no apt here. If the build fails, install your system's equivalents of: $*" >&2
        fi
        return
    fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ! can_be_root; then
        echo "As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
    echo "Installing ${missing[*]}" >&2
    apt_get update
    apt_get install --no-install-recommends "${missing[@]}"
}

# Installs the Khronos glTF validator, three.js and Babylon.js with npm. Without them, their tests are skipped.
install_node_modules() {
    local folder=$root/test
    if [[ ! $folder/node_modules/three/package.json -nt $folder/package.json ]]; then
        command -v npm >/dev/null &&
            npm install --prefix "$folder" --no-package-lock --ignore-scripts --no-audit --no-fund >&2 &&
            touch "$folder/node_modules/three/package.json"
    fi
}

# configure FOLDER [CMAKE OPTION]...: a folder that is configured already keeps its generator.
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
}

jobs=$(getconf _NPROCESSORS_ONLN)

# build FOLDER [TARGET]...
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$jobs" ${1:+--target} "$@"
}

# The build with ASan, UBSan and the fuzz targets.
configure_sanitized() {
    install_packages "${test_packages[@]}" clang libclang-rt-dev llvm
    configure "$root/build-asan" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
        '-DCMAKE_CXX_FLAGS=-O1 -gline-tables-only' -DASSIMP_LEGACY_SANITIZE=address,undefined \
        -DASSIMP_LEGACY_FUZZ=ON -DASSIMP_LEGACY_WERROR=ON
}
