"""PyOpenGL's helper modules, written again for legacygl. `modules` puts them in the `OpenGL` package."""
