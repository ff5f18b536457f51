#!/usr/bin/env bash
# On a fresh Debian, builds the Windows wheel and dist/spellgui-VERSION-setup.exe, and tries both
# under wine.
# Usage: packaging/windows/try.sh [PYTEST'S ARGUMENTS]      by default, the whole suite
set -euo pipefail
here=$(dirname "$(realpath "$0")")
source "$here/../debian.sh"
source "$here/wine.sh"

need nsis curl "${screen[@]}"
"$here/set-up.sh"
export SPELLGUI_SENTENCE_MODEL=${SPELLGUI_SENTENCE_MODEL:-$work/sentence-model}
"$work/tools/bin/uv" pip install --quiet --python "$work/tools" -r "$root/pyproject.toml"
PYTHONPATH=$root "$work/tools/bin/python" -m spellgui download sentence-model
"$here/test.sh" "$@"

windows_python -m PyInstaller --noconfirm "Z:$root/packaging/spellgui.spec" | tee "$work/build.log"
if grep "no licence was found" "$work/build.log"; then exit 1; fi
version=$(windows_python -m spellgui --version | tr -dc 0-9.)
makensis -V2 -DVERSION="$version" -DDIST="$work/dist" "$here/installer.nsi"
mv "$work/dist/spellgui-$version-setup.exe" "$root/dist"
wineserver --wait
xvfb-run --auto-servernum --server-args="-screen 0 1280x800x24" \
    "$here/try-installer.sh" "$root/dist/spellgui-$version-setup.exe"
