/* What Windows has and wine 8 lacks. wine.sh puts it in the prefix; it is never shipped. */
#include <windows.h>

/* Libraries written in Rust take their random numbers from here. */
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL ProcessPrng(PBYTE to, SIZE_T size) { return SystemFunction036(to, size); }

/* Qt aborts unless the class UISettings tells it the accent colour. The class and its factory each
   have the six methods of every WinRT object, and then the one that Qt calls. */
static HRESULT query(void *self, REFIID interface_id, void **found) { *found = self; return S_OK; }
static ULONG count(void *self) { return 1; }
static HRESULT absent(void *self) { return E_NOTIMPL; }

static HRESULT colour(void *self, int kind, BYTE *argb) {
    memcpy(argb, "\xff\x00\x78\xd7", 4);
    return S_OK;
}
static void *settings_methods[] = {query, count, count, absent, absent, absent, colour};
static void *settings = settings_methods;

static HRESULT activate(void *self, void **made) { *made = &settings; return S_OK; }
static void *factory_methods[] = {query, count, count, absent, absent, absent, activate};
static void *factory = factory_methods;

__declspec(dllexport) HRESULT DllGetActivationFactory(void *name, void **found) {
    *found = &factory;
    return S_OK;
}
