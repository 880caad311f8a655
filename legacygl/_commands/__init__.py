"""One file for each topic of the specification. A command validates, then sets state or records."""

from . import (
    arrays,
    attribute_stacks,
    bitmaps,
    buffers,
    capabilities,
    display_lists,
    draws,
    evaluators,
    fragments,
    framebuffer_objects,
    get,
    lighting,
    matrices,
    occlusion,
    pixel_modes,
    pixel_rectangles,
    raster_position,
    rasterization,
    selection,
    texture_images,
    texture_objects,
    texture_units,
    vertices,
    whole_framebuffer,
)
from .table import add_aliases

add_aliases()
