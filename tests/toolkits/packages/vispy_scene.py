"""A lit sphere, an image, a tube and text."""

import os
import sys

import numpy as np
import vispy

vispy.use(os.environ["TOOLKIT"])
from vispy import io, scene  # noqa: E402

canvas = scene.SceneCanvas(size=(480, 360), bgcolor="#202030", show=True)
view = canvas.central_widget.add_view(camera=scene.TurntableCamera(fov=40, distance=7))
scene.Sphere(0.8, color="tomato", shading="smooth", parent=view.scene)
image = scene.Image(np.float32(np.indices((16, 16)).prod(0)), cmap="viridis", parent=view.scene)
image.transform = scene.STTransform(scale=(0.25, 0.25), translate=(-2, -2, -0.8))
turns = np.linspace(0, 7, 50)
scene.Tube(np.column_stack([1.4 * np.cos(turns), 1.4 * np.sin(turns), turns / 7]), 0.08, parent=view.scene)
scene.Text("vispy", color="white", font_size=24, pos=(70, 40), parent=canvas.scene)
canvas.app.process_events()
io.write_png(sys.argv[1], canvas.render(alpha=False))
