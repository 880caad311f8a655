"""The extensions that legacygl implements. Their commands and constants are generated from this list."""

_BY_VENDOR = {
    "ARB": """depth_texture framebuffer_object multisample multitexture occlusion_query point_parameters point_sprite
        shadow texture_border_clamp texture_compression texture_cube_map texture_env_add texture_env_combine
        texture_env_crossbar texture_env_dot3 texture_mirrored_repeat texture_non_power_of_two transpose_matrix
        vertex_buffer_object window_pos""",
    "EXT": """abgr bgra blend_color blend_func_separate blend_minmax blend_subtract copy_texture draw_range_elements
        fog_coord framebuffer_blit framebuffer_multisample framebuffer_object multi_draw_arrays packed_depth_stencil
        packed_pixels point_parameters polygon_offset rescale_normal secondary_color separate_specular_color
        shadow_funcs stencil_wrap subtexture texture texture3D texture_cube_map texture_edge_clamp texture_env_add
        texture_env_combine texture_env_dot3 texture_lod_bias texture_object vertex_array""",
    "NV": "blend_square texgen_reflection",
    "SGIS": "generate_mipmap texture_border_clamp texture_edge_clamp texture_lod",
}

EXTENSIONS = tuple(f"GL_{vendor}_{name}" for vendor, names in _BY_VENDOR.items() for name in names.split())
