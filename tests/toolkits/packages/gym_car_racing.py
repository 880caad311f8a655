"""Its observations are rendered, here in two forked workers."""

import sys

import gym
import numpy as np
from PIL import Image

workers = gym.vector.AsyncVectorEnv([lambda: gym.make("CarRacing-v0", verbose=0)] * 2, context="fork")
workers.seed([5, 6])
workers.reset()
for _ in range(30):
    observations, *_ = workers.step(np.array([[0, 0.5, 0]] * 2))
workers.close()
Image.fromarray(np.hstack(observations)).save(sys.argv[1])
