# shellcheck shell=bash
# Sourced by the scripts beside it: installs what they need, and builds.

top=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# Each need is "Debian package:how to tell that it is there".
declare -A needs=(
    [build]='gcc:command libc6-dev:header meson:command ninja-build:command=ninja
             pkg-config:command gettext:command=msgfmt libglib2.0-dev:library=gio-2.0>=2.74
             libjson-glib-dev:library=json-glib-1.0>=1.6 libgtk-4-dev:library=gtk4>=4.8
             libadwaita-1-dev:library=libadwaita-1>=1.2 adwaita-icon-theme:package
             libxml2-dev:library=libxml-2.0>=2.9 libarchive-dev:library=libarchive>=3.3
             librsvg2-common:package fonts-cantarell:package
             desktop-file-utils:command=update-desktop-database
             shared-mime-info:command=update-mime-database'
    [test]='xvfb:command=xvfb-run xauth:command xdotool:command dbus:command=dbus-run-session
            libglib2.0-bin:command=gdbus appstream:command=appstreamcli groff-base:command=groff
            locales:package at-spi2-core:package python3-gi:package gir1.2-atspi-2.0:package
            gir1.2-gtk-4.0:package'
    [flatpak]='flatpak:command flatpak-builder:command elfutils:command=eu-strip
               shared-mime-info:command=update-mime-database'
    [lint]='clang-format:command clang-tidy:command shellcheck:command python3-venv:venv'
    [bench]='python3-venv:venv time:program'
)

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_met() {
    local package=${1%%:*} probe=${1#*:}
    case $probe in
    command) command -v "$package" ;;
    command=*) command -v "${probe#*=}" ;;
    program) type -P "$package" ;;
    venv) python3 -c 'import ensurepip' ;;
    header) echo '#include <stdio.h>' | sh -c "${CC:-cc} -E -" ;;
    library=*) probe=${probe#*=} && pkg-config --exists "${probe/>=/ >= }" ;;
    package) ! has_apt || [[ $(dpkg-query -W -f '${db:Status-Status}' "$package") == installed ]] ;;
    esac >/dev/null 2>&1
}

list_missing() {
    local group need
    for group; do
        for need in ${needs[$group]}; do
            is_met "$need" || echo "$need"
        done
    done
}

explain_missing() {
    echo 'Please install these, and run this again. They are named as in Debian 12:'
    printf '%s\n' "$@" | sed -E 's/:library=(.*)>=/, for \1 >= /; s/:.*//; s/^/  /'
}

# Takes groups of needs.
install_missing() {
    local missing as_root=()
    mapfile -t missing < <(list_missing "$@")
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    if has_apt && { ((EUID == 0)) || command -v sudo >/dev/null; }; then
        echo "Installing ${missing[*]%%:*}"
        # One unreachable repository must not stop the installation from the others.
        "${as_root[@]}" apt-get update -qq || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]%%:*}" || true
        hash -r
        mapfile -t missing < <(list_missing "$@")
    fi
    ((${#missing[@]} == 0)) || { explain_missing "${missing[@]}" >&2 && return 1; }
}

# What `build` makes; everything, if this stays empty.
targets=()

# Takes a build folder, and options for Meson.
build() {
    local folder=$top/$1
    shift
    if [[ ! -f $folder/build.ninja ]]; then
        meson setup "$folder" "$top" "$@" || return
    elif (($# > 0)); then
        meson configure "$folder" "$@" || return
    fi
    meson compile -C "$folder" "${targets[@]}"
}

# Takes a package of the Python Package Index whose module has the same name.
install_python_tool() {
    local python=$top/_build-python/bin/python
    [[ -x $python ]] || python3 -m venv "$top/_build-python" || return
    "$python" -c "import ${1%%[<=>]*}" 2>/dev/null || "$python" -m pip install --quiet "$1"
}
