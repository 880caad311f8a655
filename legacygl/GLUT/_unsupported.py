"""The parts of GLUT that legacygl lacks. Each is false, and says why when called."""

from legacygl._missing import MissingFunction

_OVERLAYS = "windows have no overlay layer"
_COLOUR_MAPS = "windows are RGB, and have no colour map"
_VIDEO = "it needs SGI's video resizing hardware"

glutEstablishOverlay = MissingFunction("glutEstablishOverlay", _OVERLAYS)
glutRemoveOverlay = MissingFunction("glutRemoveOverlay", _OVERLAYS)
glutShowOverlay = MissingFunction("glutShowOverlay", _OVERLAYS)
glutHideOverlay = MissingFunction("glutHideOverlay", _OVERLAYS)
glutUseLayer = MissingFunction("glutUseLayer", _OVERLAYS)
glutPostOverlayRedisplay = MissingFunction("glutPostOverlayRedisplay", _OVERLAYS)
glutPostWindowOverlayRedisplay = MissingFunction("glutPostWindowOverlayRedisplay", _OVERLAYS)
glutSetColor = MissingFunction("glutSetColor", _COLOUR_MAPS)
glutGetColor = MissingFunction("glutGetColor", _COLOUR_MAPS)
glutCopyColormap = MissingFunction("glutCopyColormap", _COLOUR_MAPS)
glutSetupVideoResizing = MissingFunction("glutSetupVideoResizing", _VIDEO)
glutStopVideoResizing = MissingFunction("glutStopVideoResizing", _VIDEO)
glutVideoPan = MissingFunction("glutVideoPan", _VIDEO)
glutVideoResize = MissingFunction("glutVideoResize", _VIDEO)
glutVideoResizeGet = MissingFunction("glutVideoResizeGet", _VIDEO)
glutGetModeValues = MissingFunction("glutGetModeValues", "multisampled windows always have 4 samples")
glutCheckLoop = MissingFunction("glutCheckLoop", "it is Apple's name for glutMainLoopEvent")
