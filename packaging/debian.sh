# Sourced by the scripts that set up a fresh Debian or Ubuntu.

# What the editor needs of a Linux system.
qt=(libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 libxkbcommon0 libxkbcommon-x11-0
    libx11-xcb1 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0
    libxcb-render-util0 libxcb-shape0 libxcb-xkb1 fonts-dejavu-core)
screen=(xvfb xauth xdotool openbox)
# A Python from elsewhere brings its own headers and venv.
python=(ca-certificates)
[[ $(realpath "$(command -v python3 || echo /usr/bin/python3)") != /usr/bin/* ]] ||
    python+=(python3-dev python3-venv)

need() {
    local states apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    states=$(dpkg-query --show --showformat='${db:Status-Status}\n' "$@" 2>/dev/null) &&
        [[ $(sort --unique <<<"$states") == installed ]] && return
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    "${apt[@]}" update
    "${apt[@]}" install --yes --no-install-recommends "$@" >/dev/null
}
