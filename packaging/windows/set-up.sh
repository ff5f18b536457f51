#!/usr/bin/env bash
# Puts Windows' own Python, with spellgui's wheel for Windows and all that it needs, into FOLDER.
# Usage: packaging/windows/set-up.sh FOLDER
# Needs micromamba, python3-venv and gcc-mingw-w64-x86-64-win32.
set -euo pipefail
work=$(realpath "${1:?usage: set-up.sh FOLDER}")
cd "$(dirname "$0")/../.."

# This system's Python builds the wheel, so the two have to be of one version.
version=$(python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])')
python=$work/python
[[ -d $python ]] || CONDA_OVERRIDE_WIN=10 micromamba create --yes --quiet --prefix "$python" \
    --platform win-64 --channel conda-forge "python=$version"
[[ -d $work/tools ]] || { python3 -m venv "$work/tools" && "$work/tools/bin/pip" install -q uv; }
install() {
    "$work/tools/bin/uv" pip install --quiet --python "$work/tools" --python-platform windows \
        --target "$python/Lib/site-packages" "$@"
}
# Later versions of Qt want the ICU of Windows itself, which wine lacks.
install -r pyproject.toml --extra test --extra package PySide6-Essentials==6.8.3 PySide6-Addons==6.8.3 &
libraries=$!

gcc=x86_64-w64-mingw32-gcc
CC=$gcc CFLAGS="-DMS_WIN64 -I$python/include" LDSHARED="$gcc -shared -static-libgcc -s -Wl,--start-group" \
    LDFLAGS="-L$python -lpython${version/./}" \
    SETUPTOOLS_EXT_SUFFIX=.pyd _PYTHON_HOST_PLATFORM=win-amd64 \
    "$work/tools/bin/uv" build --quiet --wheel --python "$work/tools" --out-dir dist
wait $libraries
install --no-deps --reinstall dist/spellgui-*-win_amd64.whl
