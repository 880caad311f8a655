/* piglit's programs get their window and their GL functions from the waffle library. Loaded ahead of it, this file
 * answers in its place: it starts Python inside the program, and the window is a legacygl.Context. */
#include <Python.h>
#include <stdbool.h>
#include <stdint.h>

/* From waffle.h */
#define WAFFLE_SAMPLES 0x0208
#define WAFFLE_CONTEXT_API 0x020a
#define WAFFLE_CONTEXT_OPENGL 0x020b
#define WAFFLE_CONTEXT_PROFILE 0x0210
#define WAFFLE_CONTEXT_CORE_PROFILE 0x0211

typedef struct {
    int32_t samples;
} Config;

static PyObject *legacygl;
static int opaque;

static PyObject *or_die(PyObject *result) {
    if (result == NULL) {
        PyErr_Print();
        abort();
    }
    return result;
}

static bool call(PyObject *context, const char *method) {
    Py_DECREF(or_die(PyObject_CallMethod(context, method, NULL)));
    return true;
}

static int32_t attribute(const int32_t *pairs, int32_t name) {
    while (pairs[0] != 0 && pairs[0] != name)
        pairs += 2;
    return pairs[0] ? pairs[1] : 0;
}

bool waffle_init(const int32_t *attributes) {
    if (legacygl == NULL) {
        PyConfig settings;
        PyConfig_InitPythonConfig(&settings);
        /* Python finds the virtual environment from the name of its executable. */
        PyConfig_SetBytesString(&settings, &settings.executable, getenv("LEGACYGL_PIGLIT_PYTHON"));
        PyStatus status = Py_InitializeFromConfig(&settings);
        if (PyStatus_Exception(status))
            Py_ExitStatusException(status);
        legacygl = or_die(PyImport_ImportModule("legacygl"));
    }
    return true;
}

Config *waffle_config_choose(void *display, const int32_t *attributes) {
    if (attribute(attributes, WAFFLE_CONTEXT_API) != WAFFLE_CONTEXT_OPENGL)
        return NULL;
    if (attribute(attributes, WAFFLE_CONTEXT_PROFILE) == WAFFLE_CONTEXT_CORE_PROFILE)
        return NULL;
    Config *config = malloc(sizeof *config);
    int32_t samples = attribute(attributes, WAFFLE_SAMPLES);
    config->samples = samples > 1 ? samples : 0;
    return config;
}

bool waffle_config_destroy(Config *config) {
    free(config);
    return true;
}

PyObject *waffle_window_create(Config *config, int32_t width, int32_t height) {
    PyObject *type = or_die(PyObject_GetAttrString(legacygl, "Context"));
    PyObject *arguments = or_die(Py_BuildValue("((ii))", width, height));
    PyObject *options = or_die(Py_BuildValue("{si}", "samples", config->samples));
    PyObject *context = or_die(PyObject_Call(type, arguments, options));
    Py_DECREF(type);
    Py_DECREF(arguments);
    Py_DECREF(options);
    return context;
}

bool waffle_make_current(void *display, PyObject *window, void *context) {
    return window == NULL || call(window, "make_current");
}

bool waffle_window_swap_buffers(PyObject *window) { return call(window, "swap_buffers"); }
bool waffle_window_destroy(PyObject *window) { return window == NULL || call(window, "close"); }

void *waffle_get_proc_address(const char *name) {
    PyObject *number = or_die(PyObject_CallMethod(legacygl, "get_proc_address", "s", name));
    void *address = PyLong_AsVoidPtr(number);
    Py_DECREF(number);
    return address;
}

/* The two other ways in which piglit looks for a function. */
void *waffle_dl_sym(int32_t library, const char *name) { return waffle_get_proc_address(name); }
void *glXGetProcAddressARB(const char *name) { return waffle_get_proc_address(name); }

/* A Context is window and context in one, and needs no display. */
void *waffle_display_connect(const char *name) { return &opaque; }
void *waffle_context_create(Config *config, void *shared) { return &opaque; }
bool waffle_window_show(PyObject *window) { return true; }
bool waffle_context_destroy(void *context) { return true; }
bool waffle_display_disconnect(void *display) { return true; }
