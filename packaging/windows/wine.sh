# Sourced: closes the gaps between wine and Windows. None of it is in the product.
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(realpath --canonicalize-missing "${SPELLGUI_WINDOWS:-$root/build/windows}")
export WINEDEBUG=-all WINEARCH=win64 WINEPREFIX=$work/prefix
native=ucrtbase,msvcp140,msvcp140_1,msvcp140_2,vcruntime140,vcruntime140_1
export WINEDLLOVERRIDES="$native=n,b;mscoree,mshtml,winemenubuilder.exe,winedbg.exe="

# Makes a prefix that has nothing installed, and uses it from here on.
new_prefix() {
    export WINEPREFIX=$1
    wine winecfg -v win10
    local system=$WINEPREFIX/drive_c/windows/system32
    cp --remove-destination "$work/python/ucrtbase.dll" "$system"
    x86_64-w64-mingw32-gcc -shared -o "$system/bcryptprimitives.dll" \
        "$root/packaging/windows/wine-gaps.c"
    local classes='HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId'
    wine reg add "$classes\\Windows.UI.ViewManagement.UISettings" /f /v DllPath \
        /d bcryptprimitives.dll >/dev/null
}

# Windows' Python, outside the checkout, so that it imports the wheel.
windows_python() {
    # Wine passes on a variable of Qt's only under this longer name. Its streams have to be pipes.
    # A socket of Windows refuses a timeout as long as Linux's may be.
    env --chdir="$work" --unset=PYTHONPATH --unset=HF_HUB_ETAG_TIMEOUT \
        WINEPATH="Z:$work/python/Library/bin" OPENSSL_CONF=NUL \
        WINEQT_QPA_FONTDIR=Z:/usr/share/fonts/truetype/dejavu \
        wine python/python.exe "$@" </dev/null 2>&1 | cat
}
