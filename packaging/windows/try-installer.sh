#!/usr/bin/env bash
# Installs into a clean prefix, corrects a .docx in the real window, upgrades and uninstalls.
# Usage: xvfb-run --auto-servernum packaging/windows/try-installer.sh SETUP.exe      after try.sh
set -euo pipefail
setup=$(realpath "$1")
source "$(dirname "$0")/wine.sh"
unset PYTHONPATH QT_QPA_PLATFORM "${!SPELLGUI_@}"
# Under wine, Python does not start if one of its streams is a file.
exec > >(cat) 2>&1 </dev/null

fail() { echo "try-installer: $1" >&2; exit 1; }
eventually() { for _ in {1..90}; do "$@" && return; sleep 1; done; return 1; }
shows() { xdotool search --onlyvisible --name "$1"; }

scratch=$(mktemp -d)
new_prefix "$scratch/prefix"
openbox &>/dev/null &
manager=$!
trap 'wineserver -k || true; kill $(jobs -p) 2>/dev/null; wait $manager || true; rm -rf "$scratch"' EXIT
cd "$scratch"
home=$WINEPREFIX/drive_c/users/$(id -un)
installed=$home/AppData/Local/Programs/spellgui
profile=$home/AppData/Local/spellgui/profile.sqlite
shortcut="$home/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/spellgui.lnk"
is_offered() { wine reg query 'HKCU\Software\Classes\.docx\OpenWithProgids' /v spellgui.Document; }

wine "$setup" /S
[[ -f $shortcut ]] || fail "the Start menu has no entry"
is_offered >/dev/null || fail "Open With does not offer it"
wine "$installed/spellgui.exe" suggest fisikle -n 1 --sentence-model | grep physical
"$root/packaging/try-server.sh" wine "$installed/spellgui.exe"

mkdir -p letter/{_rels,word}
schemas=http://schemas.openxmlformats.org
cat > 'letter/[Content_Types].xml' <<XML
<Types xmlns="$schemas/package/2006/content-types"><Override PartName="/word/document.xml"
ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>
XML
cat > letter/_rels/.rels <<XML
<Relationships xmlns="$schemas/package/2006/relationships"><Relationship Id="a"
Type="$schemas/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>
XML
cat > letter/word/document.xml <<XML
<document xmlns="$schemas/wordprocessingml/2006/main"><body><p><r><t>It was a beautifull day.</t></r></p></body></document>
XML
python3 -m zipfile -c letter.docx letter/*
is_corrected() {
    python3 -m zipfile -e letter.docx saved &&
        sed 's/<[^>]*>//g' saved/word/document.xml | grep -q "It was a beautiful day."
}
{
    echo "personal_repl-1.1 en 0"
    for word in water window winter woman world wrong weather wedding wagon wallet; do
        echo "${word//w/v} $word"
    done
} > lessons.prepl
wine "$installed/spellgui.exe" words import lessons.prepl | cat

wine "$installed/spellgui-editor.exe" --reuse-window letter.docx &
editor=$!
window=$(eventually shows 'letter\.docx') || fail "no window appeared"
correct() {
    xdotool windowactivate --sync "$window" key ctrl+Home ctrl+Right ctrl+Right ctrl+Right Right \
        Menu sleep 1 key Return sleep 0.3 key Escape ctrl+s sleep 1
    is_corrected
}
sleep 5
eventually correct || fail "the word was not corrected"
# Only a personal model makes the profile this large.
has_retrained() { (( $(stat --format=%s "$profile") > 500000 )); }
eventually has_retrained || fail "the editor did not retrain"

echo "He dont like it, we goes to school." > second.txt
timeout 60 wine "$installed/spellgui-editor.exe" --reuse-window second.txt
[[ $(eventually shows 'second\.txt') == "$window" ]] || fail "the second file has its own window"
if wine "$setup" /S; then fail "it was upgraded while it ran"; fi
xdotool windowactivate --sync "$window" key ctrl+q
timeout 30 tail --pid=$editor --sleep-interval=0.1 -f /dev/null || fail "the editor did not quit"
wait $editor || fail "the editor ended with status $?"

before=$(sha256sum "$profile")
wine "$setup" /S
wine "$installed/uninstall.exe" /S
wineserver --wait
[[ ! -e $installed && ! -e $shortcut ]] || fail "uninstalling left files behind"
if is_offered &>/dev/null; then fail "Open With still offers it"; fi
[[ $(sha256sum "$profile") == "$before" ]] || fail "the profile was changed"
echo "$setup installed, corrected a word, retrained, upgraded and uninstalled."
