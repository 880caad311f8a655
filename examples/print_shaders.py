"""Prints the GLSL 330 that does the work of some fixed-function state, as a start for a port by hand."""

import legacygl

with legacygl.Context((1, 1)) as gl:
    for capability in gl.LIGHTING, gl.LIGHT0, gl.FOG:
        gl.enable(capability)
    gl.fogi(gl.FOG_MODE, gl.LINEAR)
    print(gl.shader_source())
