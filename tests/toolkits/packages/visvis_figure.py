import os
import sys

import numpy as np
import visvis
from OpenGL.GL import *
from PIL import Image

application = visvis.use(os.environ["TOOLKIT"].lower())
figure = visvis.figure()
visvis.subplot(121)
visvis.solidTeapot().faceColor = "r"
visvis.subplot(122)
visvis.imshow(np.indices((24, 24)).prod(0).astype(np.float32), cm=visvis.CM_HOT)


def save(event):
    size = tuple(map(int, figure.position.size))
    glReadBuffer(GL_BACK)
    Image.frombytes("RGBA", size, glReadPixels(0, 0, *size, GL_RGBA, GL_UNSIGNED_BYTE)).save(sys.argv[1])
    visvis.callLater(0, visvis.closeAll)


figure.eventAfterDraw.Bind(save)
application.Run()
