"""Implementation limits. docs/limits.md states them for users."""

LIGHTS = 8
CLIP_PLANES = 6
TEXTURE_UNITS = 8  # of the fixed function
IMAGE_UNITS = 16  # that shaders can sample
VERTEX_ATTRIBS = 16
DRAW_BUFFERS = 8
COLOR_ATTACHMENTS = 8
MODELVIEW_DEPTH = 64
PROJECTION_DEPTH = 32
TEXTURE_MATRIX_DEPTH = 10
ATTRIB_DEPTH = 16
NAME_DEPTH = 64
LIST_NESTING = 64
EVAL_ORDER = 30
PIXEL_MAP = 256
LOD_BIAS = 16.0
LINE_WIDTH = 255.0
POINT_SIZE = 255.0

SIDE = 16384  # of a framebuffer, viewport or texture
SIDE_3D = 2048
PIXELS = 1 << 26  # in one framebuffer, texture image or transfer: 8192 x 8192
BUFFER_BYTES = 1 << 30
LIST_BYTES = 1 << 30
SHADER_BYTES = 1 << 20
NAMES_AT_ONCE = 1 << 20
VERTICES_AT_ONCE = 1 << 27
EVAL_POINTS = 1 << 22
# Calls of a list that is already running, or nested deeper than any scene graph, during one outermost call.
RECURSIVE_CALLS = 4096
ORDINARY_NESTING = 24
NESTED_CALLS = 1 << 22  # of any list, during one outermost call

SHADER_PROGRAMS = 256
SNAPSHOTS = 8192
SPARE_TEXTURE_BYTES = 32 << 20
