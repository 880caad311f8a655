# The C twins of calls.py, which documents them.
cdef extern from *:
    """
    #ifndef GL_FUNCTION
    #ifdef _WIN32
    #define GL_FUNCTION(address, ...) ((void (__stdcall *)(__VA_ARGS__)) (address))
    #else
    #define GL_FUNCTION(address, ...) ((void (*)(__VA_ARGS__)) (address))
    #endif
    /* A long draw lets other threads run. Around a short one, getting the lock back could take far longer than it. */
    #define GL_DRAW(count, call) if (count < 4096) call; else { Py_BEGIN_ALLOW_THREADS call; Py_END_ALLOW_THREADS }

    static inline void gl_call(size_t f, int shape, double a, double b, double c, double d) {
        switch (shape) {
            case 0: GL_FUNCTION(f, void)(); break;
            case 1: GL_FUNCTION(f, int)(a); break;
            case 2: GL_FUNCTION(f, int, int)(a, b); break;
            case 3: GL_FUNCTION(f, int, int, int)(a, b, c); break;
            case 4: GL_FUNCTION(f, int, int, int, int)(a, b, c, d); break;
            case 5: GL_FUNCTION(f, float)(a); break;
            case 6: GL_FUNCTION(f, float, float)(a, b); break;
            case 7: GL_FUNCTION(f, float, float, float, float)(a, b, c, d); break;
            case 8: GL_FUNCTION(f, double)(a); break;
            case 9: GL_FUNCTION(f, double, double)(a, b); break;
            case 10: GL_FUNCTION(f, float, int)(a, b); break;
        }
    }
    static inline void gl_set_uniform(size_t f, int is_matrix, int location, int count, float *values, Py_ssize_t at) {
        if (is_matrix) GL_FUNCTION(f, int, int, unsigned char, float *)(location, count, 0, values + at);
        else GL_FUNCTION(f, int, int, float *)(location, count, values + at);
    }
    #define gl_point_attribute(f, ...) GL_FUNCTION(f, int, int, int, unsigned char, int, Py_ssize_t)(__VA_ARGS__)
    #define gl_set_attribute(f, ...) GL_FUNCTION(f, int, float, float, float, float)(__VA_ARGS__)
    #define gl_allocate_buffer(f, target, size, usage) GL_FUNCTION(f, int, Py_ssize_t, void *, int)(target, size, NULL, usage)
    #define gl_transfer_buffer(f, ...) GL_FUNCTION(f, int, Py_ssize_t, Py_ssize_t, size_t)(__VA_ARGS__)
    static inline void gl_draw_arrays(size_t f, int mode, int first, int count) {
        GL_DRAW(count, GL_FUNCTION(f, int, int, int)(mode, first, count))
    }
    static inline void gl_draw_elements(size_t f, int mode, int count, int type, Py_ssize_t offset) {
        GL_DRAW(count, GL_FUNCTION(f, int, int, int, Py_ssize_t)(mode, count, type, offset))
    }
    #endif
    """
    void call "gl_call" (size_t, int, double, double, double, double) noexcept
    void set_uniform "gl_set_uniform" (size_t, bint, int, int, float*, Py_ssize_t) noexcept
    void point_attribute "gl_point_attribute" (size_t, int, int, int, int, int, Py_ssize_t) noexcept
    void set_attribute "gl_set_attribute" (size_t, int, double, double, double, double) noexcept
    void allocate_buffer "gl_allocate_buffer" (size_t, int, Py_ssize_t, int) noexcept
    void transfer_buffer "gl_transfer_buffer" (size_t, int, Py_ssize_t, Py_ssize_t, size_t) noexcept
    void draw_arrays "gl_draw_arrays" (size_t, int, int, int) noexcept
    void draw_elements "gl_draw_elements" (size_t, int, int, int, Py_ssize_t) noexcept
