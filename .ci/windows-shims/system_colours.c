/* The class Windows.UI.ViewManagement.UISettings, which Wine 8 lacks. Qt asks it for the theme's colours.
   Its factory and its instance are each a COM object that lives for ever and has one method of its own. */
#include <windows.h>

typedef struct { BYTE alpha, red, green, blue; } Colour;
typedef struct { void *const *methods; } Object;
enum { BACKGROUND, FOREGROUND };

static HRESULT WINAPI query_interface(Object *self, REFIID wanted, Object **found)
{
    *found = self;
    return S_OK;
}

static ULONG WINAPI count_references(Object *self) { return 1; }
static HRESULT WINAPI unsupported(Object *self) { return E_NOTIMPL; }

/* The six methods of IInspectable, with which every table starts. */
#define INSPECTABLE query_interface, count_references, count_references, unsupported, unsupported, unsupported

static HRESULT WINAPI get_colour(Object *self, int role, Colour *colour)
{
    switch (role) {
    case BACKGROUND: *colour = (Colour){255, 255, 255, 255}; break;
    case FOREGROUND: *colour = (Colour){255, 0, 0, 0}; break;
    default: *colour = (Colour){255, 0, 120, 215}; /* the accent, in all its shades */
    }
    return S_OK;
}

/* IUISettings3: GetColorValue, then adding and removing a listener. */
static void *const settings_methods[] = {INSPECTABLE, get_colour, unsupported, unsupported};
static Object settings = {settings_methods};

static HRESULT WINAPI activate(Object *self, Object **instance)
{
    *instance = &settings;
    return S_OK;
}

static void *const factory_methods[] = {INSPECTABLE, activate};
static Object factory = {factory_methods};

__declspec(dllexport) HRESULT WINAPI DllGetActivationFactory(void *class_name, Object **found)
{
    *found = &factory;
    return S_OK;
}
