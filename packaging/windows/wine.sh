# Sourced, with `work` set: closes the gaps between wine and Windows. None of it is in the product.
export WINEDEBUG=-all WINEARCH=win64
native=ucrtbase,msvcp140,msvcp140_1,msvcp140_2,vcruntime140,vcruntime140_1
export WINEDLLOVERRIDES="$native=n,b;mscoree,mshtml,winemenubuilder.exe="
gaps=$(realpath "$(dirname "${BASH_SOURCE[0]}")/wine-gaps.c")

# Makes a prefix that has nothing installed, and uses it from here on.
new_prefix() {
    export WINEPREFIX=$1
    wine winecfg -v win10
    local system=$WINEPREFIX/drive_c/windows/system32
    cp --remove-destination "$work/python/ucrtbase.dll" "$system"
    x86_64-w64-mingw32-gcc -shared -o "$system/bcryptprimitives.dll" "$gaps"
    local classes='HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId'
    wine reg add "$classes\\Windows.UI.ViewManagement.UISettings" /f /v DllPath \
        /d bcryptprimitives.dll >/dev/null
}
