#!/usr/bin/env bash
# On a fresh Debian, sets up wine and Windows' own Python, with spellgui's wheel for Windows.
set -euo pipefail
cd "$(dirname "$0")/../.."
source packaging/debian.sh
source packaging/windows/wine.sh

need wine wine64 gcc-mingw-w64-x86-64-win32 fonts-dejavu-core "${python[@]}"
mkdir -p "$work"
python3 -m venv "$work/tools"
"$work/tools/bin/pip" install --quiet --disable-pip-version-check uv "py-rattler>=0.28,<0.29"

# This system's Python builds the wheel, so the two have to be of one version.
version=$(python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])')
python=$work/python
[[ -f $python/python.exe ]] || "$work/tools/bin/python" packaging/windows/fetch_python.py "$python"
install() {
    "$work/tools/bin/uv" pip install --quiet --python "$work/tools" --python-platform windows \
        --target "$python/Lib/site-packages" "$@"
}
# Later versions of Qt want the ICU of Windows itself, which wine lacks.
(install -r pyproject.toml --extra test --extra package PySide6-{Essentials,Addons}==6.8.3 pytest-timeout &&
    new_prefix "$WINEPREFIX") &
libraries=$!

rm -rf build/lib.win-amd64-* dist/spellgui-*-win_amd64.whl  # or a module that is gone would stay
gcc=x86_64-w64-mingw32-gcc
CC=$gcc CFLAGS="-DMS_WIN64 -I$python/include" LDSHARED="$gcc -shared -static-libgcc -s -Wl,--start-group" \
    LDFLAGS="-L$python -lpython${version/./}" \
    SETUPTOOLS_EXT_SUFFIX=.pyd _PYTHON_HOST_PLATFORM=win-amd64 \
    "$work/tools/bin/uv" build --quiet --wheel --python "$work/tools" --out-dir dist
wait $libraries
install --no-deps --reinstall dist/spellgui-*-win_amd64.whl
