    vec4 pixel = texture(u_image, v_image);
    //% if key.image == layout.BITMAP
    if (pixel.r < 0.5) discard;
    //% elif key.image in (layout.DEPTHS, layout.STORED_DEPTHS)
    gl_FragDepth = pixel.r;
    //% elif key.image == layout.STORED_STENCILS
    // Stencil values cannot be written by a shader, so each bit has a pass of its own, which the red names.
    int bit = int(v_color.r * 255.0 + 0.5);
    if ((int(pixel.r * 255.0 + 0.5) & bit) != bit) discard;
    //% end
    vec4 primary = ${"pixel" if key.image in (layout.COLORS, layout.STORED_COLORS, layout.FLOAT_COLORS) else "v_color"};
