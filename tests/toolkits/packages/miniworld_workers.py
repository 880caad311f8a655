import sys

import gymnasium
import numpy as np
from PIL import Image


def make():
    return gymnasium.make("miniworld:MiniWorld-Hallway-v0")


if __name__ == "__main__":
    workers = gymnasium.vector.AsyncVectorEnv([make] * 2, context="spawn")
    observations, _ = workers.reset(seed=4)
    workers.close()
    Image.fromarray(np.hstack(observations)).save(sys.argv[1])
