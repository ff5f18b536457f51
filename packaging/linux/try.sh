#!/usr/bin/env bash
# On a fresh Debian or Ubuntu, builds dist/spellgui-VERSION-linux-MACHINE.run and tries it.
set -euo pipefail
cd "$(dirname "$0")/../.."
source packaging/debian.sh
unset PYTHONPATH
work=$(realpath --canonicalize-missing "${SPELLGUI_LINUX:-build/linux}")

# The application takes these libraries with it.
need "${qt[@]}" "${screen[@]}" "${python[@]}" gcc libc6-dev binutils curl weston libcups2 libwayland-{client0,cursor0}
python3 -m venv "$work/venv"
rm -rf build/lib.linux-*  # or a module that is gone would stay
"$work/venv/bin/pip" install --quiet --disable-pip-version-check ".[package]"
export SPELLGUI_SENTENCE_MODEL=${SPELLGUI_SENTENCE_MODEL:-$work/sentence-model}
"$work/venv/bin/spellgui" download sentence-model
"$work/venv/bin/pyinstaller" --noconfirm --workpath "$work" --distpath "$work/dist" packaging/spellgui.spec 2>&1 |
    tee "$work/build.log"
if grep "no licence was found" "$work/build.log"; then exit 1; fi
mkdir -p dist
file=$PWD/dist/spellgui-$("$work/venv/bin/spellgui" --version | tr -dc 0-9.)-linux-$(uname -m).run
packaging/linux/pack.sh "$work/dist/spellgui" "$file"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset "${!SPELLGUI_@}"
export XDG_DATA_HOME=$scratch/data XDG_CACHE_HOME=$scratch/cache
"$file" suggest fisikle -n 1 --sentence-model | grep physical
packaging/try-server.sh "$file"
packaging/try-editor.sh "$file"
packaging/try-editor.sh "$file" wayland
