#version 330 core
//% for name, size in varyings.sizes.items()
${flat if name.endswith(("color", "secondary")) else ""}in ${type_of(size)} v_${name};
//% end
//% if varyings.terms == "point"
flat in float v_size;
//% elif varyings.terms and not (port and key.image)
${"noperspective " * bool(key.image)}in vec4 v_terms;
//% end
//% if key.image and port
in vec2 v_image;
//% elif key.image
flat in ivec3 v_image;  // its width, its height, and its first word in the atlas
//% end
//% if port and port.dashed
noperspective in float v_along;  // pixels from where the pattern starts
//% end

//% for stage in key.stages
uniform ${stages.sampler_type(stage)} u_texture${stage.unit};  // the texture of unit ${stage.unit}
uniform vec4 u_env_color${stage.unit};  // the constant colour that the texture is combined with
uniform float u_lod_bias${stage.unit};  // is added to the mipmap level
//% end
uniform float u_alpha_ref;  // what the alpha test compares with, from 0 to 255
uniform float u_exact_alpha_ref;  // what the alpha test compares with
uniform uint u_stipple[32];  // the polygon stipple: a row of 32 pixels in each
uniform int u_dashes;  // the line stipple: 16 bits, of which the lowest comes first
uniform int u_dash_length;  // the pixels that each bit of the line stipple stands for
uniform usamplerBuffer u_atlas;  // the pixels of bitmaps and pixel rectangles
uniform sampler2D u_image;  // the pixels of the bitmap or pixel rectangle
//% if key.fog_mode

struct Fog {
    vec3 color;
    ${"float end, scale;  // scale is 1 / (end - start)" if key.fog_mode == GL.LINEAR else "float density;"}
};
uniform Fog u_fog;  // the fog's colour, and how it thickens with distance
//% end

//% for output in range(0 if key.user and program.own_outputs else key.outputs)
layout(location = ${output}) out vec4 f_color${output or ""};
//% end
//% if key.user

//% include user_fragment.glsl
//% end

void main() {
    //% if key.image and port
    //%   include ported_image.glsl
    //% elif key.image
    //%   include image.glsl
    //% elif varyings.two_side
    vec4 primary = gl_FrontFacing ? v_color : v_back_color;
    //% else
    vec4 primary = v_color;
    //% end
    //% if key.user
    //%   if key.image
    f_primary = primary;
    //%   end
    //%   if "FragColor" in key.user.used
    lgl_FragColor = vec4(0.0);
    //%   end
    lgl_main();
    vec4 color = ${"vec4(f_alpha())" if program.color else "vec4(1.0)" if program.own_outputs else "lgl_FragData[0]" if "FragData" in key.user.used else "lgl_FragColor" if "FragColor" in key.user.used else "vec4(0.0)"};
    //% else
    //%   include fixed_fragment.glsl
    //% end
    //% if key.stippled
    if ((u_stipple[int(gl_FragCoord.y) & 31] >> (int(gl_FragCoord.x) & 31) & 1u) == 0u) discard;
    //% end
    //% if port and port.dashed
    if ((u_dashes >> (int(v_along) / u_dash_length & 15) & 1) == 0) discard;
    //% end
    //% if varyings.terms == "line"
    // The terms are the distance across and along the line from its middle, then the half width and half length.
    vec2 coverage = clamp(v_terms.zw - abs(v_terms.xy), 0.0, 1.0);
    color.a *= coverage.x * min(coverage.y, 2.0 * v_terms.w - 1.0);
    //% elif varyings.terms == "point"
    // Only pixels whose centres it reaches are touched, as on Mesa. Their coverage adds up to about its area.
    float reach = length(gl_PointCoord - 0.5);
    if (reach > 0.5) discard;
    color.a *= clamp(0.5 * v_size + 0.5 - reach * max(v_size, 2.0), 0.0, 1.0);
    //% end
    //% if key.alpha_func == GL.NEVER
    discard;
    //% elif key.alpha_func != GL.ALWAYS and key.float_color
    if (!(color.a ${comparisons[key.alpha_func]} u_exact_alpha_ref)) discard;
    //% elif key.alpha_func != GL.ALWAYS
    if (!(roundEven(clamp(color.a, 0.0, 1.0) * 255.0) ${comparisons[key.alpha_func]} u_alpha_ref)) discard;
    //% end
    //% if not (key.user and program.own_outputs)
    //%   for output in range(key.outputs)
    f_color${output or ""} = ${f"lgl_FragData[{output}]" if output and key.user and not key.broadcasts and "FragData" in key.user.used else "color"};
    //%   end
    //% elif program.color and varyings.terms in ("line", "point")
    f_set_alpha(color.a);
    //% end
}
