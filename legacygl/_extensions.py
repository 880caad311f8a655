"""The extensions that legacygl implements. Their commands and constants are generated from this list."""

_BY_VENDOR = {
    "ARB": """depth_buffer_float depth_clamp depth_texture draw_buffers fragment_shader framebuffer_object
        half_float_pixel map_buffer_range multisample multitexture occlusion_query occlusion_query2 pixel_buffer_object
        point_parameters point_sprite seamless_cube_map shader_objects shader_texture_lod shading_language_100 shadow
        texture_border_clamp texture_compression texture_cube_map texture_env_add texture_env_combine
        texture_env_crossbar texture_env_dot3 texture_float texture_mirrored_repeat texture_multisample
        texture_non_power_of_two texture_rectangle texture_rg transpose_matrix vertex_array_object vertex_buffer_object
        vertex_shader window_pos""",
    "EXT": """abgr bgra blend_color blend_equation_separate blend_func_separate blend_minmax blend_subtract
        compiled_vertex_array copy_texture draw_range_elements fog_coord framebuffer_blit framebuffer_multisample
        framebuffer_object multi_draw_arrays packed_depth_stencil packed_pixels pixel_buffer_object point_parameters
        polygon_offset rescale_normal secondary_color separate_specular_color shadow_funcs stencil_two_side stencil_wrap
        subtexture texture texture3D texture_compression_s3tc texture_cube_map texture_edge_clamp texture_env_add
        texture_env_combine texture_env_dot3 texture_filter_anisotropic texture_lod_bias texture_object texture_sRGB
        vertex_array""",
    "NV": "blend_square texgen_reflection",
    "SGIS": "generate_mipmap texture_border_clamp texture_edge_clamp texture_lod",
}

EXTENSIONS = tuple(f"GL_{vendor}_{name}" for vendor, names in _BY_VENDOR.items() for name in names.split())
# The driver does the work of these, so they are offered only where it has them.
ANISOTROPY, S3TC = OF_DRIVER = ("GL_EXT_texture_filter_anisotropic", "GL_EXT_texture_compression_s3tc")
