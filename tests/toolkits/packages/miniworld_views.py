"""The agent's view, its depth map and the view from above."""

import sys

import gymnasium
import miniworld  # noqa: F401 (it registers the environments)
import numpy as np
from PIL import Image

environment = gymnasium.make("MiniWorld-Sidewalk-v0", render_mode="rgb_array").unwrapped
environment.reset(seed=2)
picture = Image.fromarray(environment.render())
picture.paste(Image.fromarray(environment.render_top_view()), (0, 0))
picture.paste(Image.fromarray(np.uint8(environment.render_depth()[..., 0].clip(0, 10) * 25)), (80, 0))
picture.save(sys.argv[1])
print(len(environment.get_visible_ents()))
