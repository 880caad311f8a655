import sys
from pathlib import Path

import numpy as np
import pyglet
import trimesh
from PIL import Image

ring = trimesh.creation.torus(1, 0.35)
ring.visual.vertex_colors = np.uint8(128 + 127 * ring.vertex_normals)
corners = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]])
tiles = Image.fromarray(np.uint8((np.indices((64, 64)) // 8).sum(0) % 2 * 120 + 120)).convert("RGB")
visual = trimesh.visual.TextureVisuals(corners[:, :2] / 2 + 0.5, image=tiles)
floor = trimesh.Trimesh(corners * 1.8 - (0, 0, 0.5), [[0, 1, 2], [0, 2, 3]], visual=visual)
scene = trimesh.Scene([ring, floor])
scene.set_camera(angles=(1, 0, 0.5), distance=5, center=(0, 0, -0.3))
plain = pyglet.gl.Config(double_buffer=True, depth_size=24)  # Mesa does not resolve a multisampled window that is read
Path(sys.argv[1]).write_bytes(scene.save_image(resolution=(480, 360), smooth=False, window_conf=plain))
