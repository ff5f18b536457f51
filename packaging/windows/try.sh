#!/usr/bin/env bash
# Builds the Windows wheel and dist/spellgui-VERSION-setup.exe on Debian, and tries both under wine.
# Usage: packaging/windows/try.sh [TESTS...]      docs/install.md says what it needs.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD work=${SPELLGUI_WINDOWS:-$PWD/build/windows}
model=$(realpath --canonicalize-existing "${SPELLGUI_SENTENCE_MODEL:-$HOME/.cache/spellgui/sentence-model}")
tests=("$@")
(( $# )) || tests=(
    tests/test_speller.py tests/service/test_helper.py tests/storage/test_lock_file.py
    tests/storage/profile/test_profile.py tests/ui/speech
    tests/journeys/test_documents.py tests/journeys/test_other_systems.py
)
mkdir -p "$work"
packaging/windows/set-up.sh "$work"
source packaging/windows/wine.sh
new_prefix "$work/prefix"

unset PYTHONPATH
cd "$work"  # so that the wheel is imported, and not the checkout
# Wine passes on a variable of Qt's only under this longer name.
python() {
    WINEPATH="Z:$work/python/Library/bin" WINEQT_QPA_FONTDIR=Z:/usr/share/fonts/truetype/dejavu \
        SPELLGUI_SENTENCE_MODEL="Z:$model" wine python/python.exe "$@" </dev/null 2>&1 | cat
}
python -m pytest "${tests[@]/#/Z:$root/}"
python -m PyInstaller --noconfirm "Z:$root/packaging/spellgui.spec"
version=$(python -m spellgui --version | tr -dc 0-9.)
makensis -V2 -DVERSION="$version" -DDIST="$work/dist" "$root/packaging/windows/installer.nsi"
setup=$root/dist/spellgui-$version-setup.exe
mv "dist/spellgui-$version-setup.exe" "$setup"
xvfb-run --auto-servernum --server-args="-screen 0 1280x800x24" \
    "$root/packaging/windows/try-installer.sh" "$work" "$setup"
