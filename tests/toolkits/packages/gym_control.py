"""One frame from each of five environments, whose windows are all open at once."""

import sys

import gym
from PIL import Image

sheet = Image.new("RGB", (1800, 1000))
for place, name in enumerate(("CartPole-v1", "Pendulum-v0", "Acrobot-v1", "LunarLander-v2", "BipedalWalker-v3")):
    environment = gym.make(name)
    environment.seed(3)
    environment.action_space.seed(3)
    environment.reset()
    for _ in range(12):
        environment.step(environment.action_space.sample())
    sheet.paste(Image.fromarray(environment.render("rgb_array")), (place % 3 * 600, place // 3 * 500))
sheet.save(sys.argv[1])
