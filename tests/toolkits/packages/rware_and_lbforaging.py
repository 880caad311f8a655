"""A robot warehouse, and foragers with their sprites and labels."""

import sys

import gymnasium
from PIL import Image

sheet = Image.new("RGB", (760, 420))
for place, name in enumerate(("rware:rware-tiny-2ag-v2", "lbforaging:Foraging-8x8-2p-2f-v3")):
    environment = gymnasium.make(name, render_mode="rgb_array", disable_env_checker=True).unwrapped
    environment.reset(seed=1)
    sheet.paste(Image.fromarray(environment.render("rgb_array")), (place * 330, 0))
    environment.close()
sheet.save(sys.argv[1])
