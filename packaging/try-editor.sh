#!/usr/bin/env bash
# Starts an installed spellgui on a virtual screen, corrects a word in it by keyboard and saves.
# The editor must also retrain, for which it starts the program a second time.
# Usage: packaging/try-editor.sh PROGRAM [wayland]
# Needs xvfb, xauth and xdotool, and openbox or else weston.
set -euo pipefail

program=$(realpath --no-symlinks "${1:?usage: try-editor.sh PROGRAM [wayland]}") platform=${2:-xcb}

if [[ -z ${ON_VIRTUAL_SCREEN:-} ]]; then
    offline=(unshare --net)
    if ! unshare --net true 2>/dev/null; then
        echo "This user may not cut off the network, so the editor is tried with it."
        offline=()
    fi
    ON_VIRTUAL_SCREEN=1 exec "${offline[@]}" xvfb-run --auto-servernum \
        --server-args="-screen 0 1280x800x24" bash "$0" "$program" "$platform"
fi

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH WAYLAND_DISPLAY
export QT_QPA_PLATFORM=$platform SPELLGUI_PROFILE=$scratch/profile

fail() { echo "try-editor: $1" >&2; exit 1; }
eventually() { for _ in {1..60}; do "$@" && return; sleep 1; done; return 1; }

echo "It was a beautifull day." > letter.txt
{
    echo "personal_repl-1.1 en 0"
    for word in water window winter woman world wrong weather wedding wagon wallet; do
        echo "${word//w/v} $word"
    done
} > lessons.prepl
"$program" words import lessons.prepl >/dev/null
if [[ $platform == wayland ]]; then
    # Weston's headless backend has no keyboard, so its screen is the virtual one.
    export XDG_RUNTIME_DIR=$scratch
    weston --backend=x11-backend.so --use-pixman --width=1280 --height=800 --no-config \
        --socket=weston &>weston.log &
    eventually test -S weston || fail "Weston did not start"
    env --unset=DISPLAY WAYLAND_DISPLAY=weston WAYLAND_DEBUG=client "$program" letter.txt 2>wayland.log &
    editor=$!
    eventually grep -qs 'wl_keyboard.*enter' wayland.log || fail "no window appeared"
    focus=()
else
    openbox &>/dev/null &
    "$program" letter.txt &
    editor=$!
    window=$(eventually xdotool search --onlyvisible --name 'letter\.txt') || fail "no window appeared"
    focus=(windowactivate --sync "$window")
fi

# Nothing outside the window shows when the word has been underlined, so this tries until it has.
for _ in {1..20}; do
    sleep 1
    xdotool "${focus[@]}" key ctrl+Home ctrl+Right ctrl+Right ctrl+Right Right
    xdotool keydown Menu sleep 1 keyup Menu  # Weston closes a menu whose key is already up
    xdotool key Return
    sleep 0.3
    xdotool key Escape ctrl+s
    sleep 0.5
    grep -q beautifull letter.txt || break
done
[[ $(<letter.txt) == "It was a beautiful day." ]] || fail "the file holds: $(<letter.txt)"

# Only a personal model makes the profile this large.
has_retrained() { (( $(stat --format=%s profile/profile.sqlite) > 500000 )); }
eventually has_retrained || fail "the editor did not retrain"

xdotool key ctrl+q
timeout 30 tail --pid=$editor --sleep-interval=0.1 -f /dev/null || fail "the editor did not quit"
wait $editor || fail "the editor ended with status $?"
echo "$program opened the editor, corrected a word and retrained, on $platform."
