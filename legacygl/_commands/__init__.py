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
    generic_attributes,
    get,
    lighting,
    matrices,
    occlusion,
    pixel_modes,
    pixel_rectangles,
    program_queries,
    raster_position,
    rasterization,
    selection,
    shader_objects,
    stencil,
    texture_images,
    texture_objects,
    texture_units,
    uniforms,
    vertex_array_objects,
    vertices,
    whole_framebuffer,
)
from .table import add_aliases

add_aliases()
