    ivec2 pixel = clamp(ivec2(v_terms.xy), ivec2(0), v_image.xy - 1);
    //% if key.image == layout.BITMAP
    // Each row is whole words, and each byte has its first pixel in the highest bit.
    uint word = texelFetch(u_atlas, v_image.z + pixel.y * ((v_image.x + 31) >> 5) + (pixel.x >> 5)).r;
    if ((word >> ((pixel.x & 31) ^ 7) & 1u) == 0u) discard;
    //% elif key.image == layout.FLOAT_COLORS
    int first = v_image.z + 4 * (pixel.y * v_image.x + pixel.x);
    uvec4 words = uvec4(texelFetch(u_atlas, first).r, texelFetch(u_atlas, first + 1).r, texelFetch(u_atlas, first + 2).r, texelFetch(u_atlas, first + 3).r);
    //% else
    uint word = texelFetch(u_atlas, v_image.z + pixel.y * v_image.x + pixel.x).r;
    //% end
    //% if key.image in (layout.DEPTHS, layout.STORED_DEPTHS)
    gl_FragDepth = uintBitsToFloat(word);
    //% elif key.image == layout.STORED_STENCILS
    // Stencil values cannot be written by a shader, so each bit has a pass of its own, which the red names.
    uint bit = uint(v_color.r * 255.0 + 0.5);
    if ((word & bit) != bit) discard;
    //% end
    //% if key.image in (layout.COLORS, layout.STORED_COLORS)
    vec4 primary = vec4(ivec4(uvec4(word, word >> 8, word >> 16, word >> 24) & 255u)) / 255.0;
    //% elif key.image == layout.FLOAT_COLORS
    vec4 primary = uintBitsToFloat(words);
    //% else
    vec4 primary = v_color;
    //% end
