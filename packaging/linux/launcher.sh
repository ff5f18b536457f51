#!/bin/sh
# Spellgui as one file: this script, and after it the application as a .tar.gz.
# The first run unpacks that, since the models are mapped from files and a start has to be quick.
builds=${XDG_DATA_HOME:-$HOME/.local/share}/spellgui-application
build=$builds/@BUILD@

unpack() {
    draft=$builds/.draft
    rm -rf "$draft" && mkdir "$draft" || return
    if ! tail -n +@LINES@ "$0" | tar -xz --no-same-owner -C "$draft" || ! sync -f "$draft"; then
        rm -rf "$draft"
        return 1
    fi
    rm -rf "$build" && mv "$draft" "$build" || return
    for old in "$builds"/*; do
        # A program that is running cannot be opened for writing. The link keeps a start at login.
        if [ "$old" != "$build" ] && { [ -L "$old" ] || (: >>"$old/spellgui") 2>/dev/null; }; then
            rm -rf "$old" && ln -s @BUILD@ "$old"
        fi
    done
}
is_unpacked() { [ -x "$build/spellgui" ] && [ ! -L "$build" ]; }

is_unpacked || {
    mkdir -p "$builds" && (flock 9 && { is_unpacked || unpack; }) 9>"$builds/.lock"
} || {
    echo "spellgui: $0 cannot be unpacked into $builds. It needs @MEGABYTES@ MB there, and its download has to be whole." >&2
    exit 2
}
exec "$build/spellgui" "$@"
