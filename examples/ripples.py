"""A lit mesh from arrays, with begin, array_element and end. Saves ripples.png."""

import numpy as np

import legacygl

SIDE = 200
x, z = np.meshgrid(np.linspace(-1, 1, SIDE), np.linspace(-1, 1, SIDE))
y = 0.3 * np.sinc(7 * np.hypot(x, z))
slope_z, slope_x = np.gradient(y, 2 / SIDE)

with legacygl.Context((640, 400), samples=4) as gl:
    gl.clear_color(0.1, 0.12, 0.16, 1)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    gl.lightfv(gl.LIGHT0, gl.POSITION, (-1, 1, 1, 0))
    for capability in gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL, gl.NORMALIZE:
        gl.enable(capability)
    gl.matrix_mode(gl.PROJECTION)
    gl.frustum(-0.4, 0.4, -0.25, 0.25, 1, 10)
    gl.matrix_mode(gl.MODELVIEW)
    gl.translatef(0, 0.12, -3.8)
    gl.rotatef(30, 1, 0, 0)
    gl.rotatef(35, 0, 1, 0)

    for array in gl.VERTEX_ARRAY, gl.NORMAL_ARRAY, gl.COLOR_ARRAY:
        gl.enable_client_state(array)
    gl.vertex_pointer(3, gl.FLOAT, 0, np.dstack([x, y, z]))
    gl.normal_pointer(gl.FLOAT, 0, np.dstack([-slope_x, np.ones_like(y), -slope_z]))
    gl.color_pointer(3, gl.FLOAT, 0, np.dstack([0.25 + 4 * y, 0.6 + y, 0.9 - 2.5 * y]))
    for row in range(SIDE - 1):
        gl.begin(gl.QUAD_STRIP)
        for index in range(row * SIDE, (row + 1) * SIDE):
            gl.array_element(index)
            gl.array_element(index + SIDE)
        gl.end()
    gl.save("ripples.png")
