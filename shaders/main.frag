#version 330 core
//% for name, size in key.varyings.items()
//%   if name not in ("position", "size") and not name.startswith("clip")
${flat if name.endswith(("color", "secondary")) else ""}in ${type_of(size)} v_${name};
//%   end
//% end
//% if key.smooth_line or key.image
noperspective in vec4 v_terms;
//% elif key.points and key.points.shape == "smooth"
flat in float v_size;
//% end

//% for stage in key.stages
uniform ${stages.sampler_type(stage)} u_texture${stage.unit};
uniform vec4 u_env_color${stage.unit};
uniform float u_lod_bias${stage.unit};
//% end
uniform vec3 u_fog_color;
uniform vec3 u_fog;  // density, end, 1 / (end - start)
uniform float u_alpha_ref;  // from 0 to 255
uniform uint u_stipple[32];
uniform sampler2D u_image;

//% for output in range(key.outputs)
layout(location = ${output}) out vec4 f_color${output or ""};
//% end

void main() {
    //% if key.image
    vec4 pixel = texture(u_image, v_terms.xy);
    //% end
    //% if key.image == "color"
    vec4 primary = pixel;
    //% elif key.two_side
    vec4 primary = gl_FrontFacing ? v_color : v_back_color;
    //% else
    vec4 primary = v_color;
    //% end
    //% if key.image == "depth"
    gl_FragDepth = pixel.r;
    //% elif key.image == "mask"
    if (pixel.r == 0.0) discard;
    //% elif key.image == "stencil"
    // Stencil values cannot be written by a shader, so each bit has a pass of its own.
    if ((int(pixel.r * 255.0 + 0.5) & int(v_terms.z + 0.5)) != int(v_terms.z + 0.5)) discard;
    //% end
    vec4 color = primary;
    //% for stage in key.stages
    //%   for line in stages.sampling_lines(stage)
    ${line}
    //%   end
    //% end
    //% for stage in key.stages
    //%   for line in stages.environment_lines(stage, set(each.unit for each in key.stages))
    ${line}
    //%   end
    //% end
    //% if key.secondary
    color.rgb = min(color.rgb + ${"(gl_FrontFacing ? v_secondary : v_back_secondary)" if key.two_side else "v_secondary"}, 1.0);
    //% end
    //% if key.fog_mode
    //%   if key.fog_mode == GL.LINEAR
    float clearness = (u_fog.y - v_fog) * u_fog.z;
    //%   elif key.fog_mode == GL.EXP
    float clearness = exp(-u_fog.x * v_fog);
    //%   else
    float clearness = exp(-u_fog.x * v_fog * u_fog.x * v_fog);
    //%   end
    color.rgb = mix(u_fog_color, color.rgb, clamp(clearness, 0.0, 1.0));
    //% end
    //% if key.stippled
    if ((u_stipple[int(gl_FragCoord.y) & 31] >> (int(gl_FragCoord.x) & 31) & 1u) == 0u) discard;
    //% end
    //% if key.smooth_line
    // The terms are the distance across and along the line from its middle, then the half width and half length.
    vec2 coverage = clamp(v_terms.zw - abs(v_terms.xy), 0.0, 1.0);
    color.a *= coverage.x * min(coverage.y, 2.0 * v_terms.w - 1.0);
    //% elif key.points and key.points.shape == "smooth"
    // Only pixels whose centres it reaches are touched, as on Mesa. Their coverage adds up to about its area.
    float reach = length(gl_PointCoord - 0.5);
    if (reach > 0.5) discard;
    color.a *= clamp(0.5 * v_size + 0.5 - reach * max(v_size, 2.0), 0.0, 1.0);
    //% end
    //% if key.alpha_func == GL.NEVER
    discard;
    //% elif key.alpha_func != GL.ALWAYS
    if (!(roundEven(color.a * 255.0) ${comparisons[key.alpha_func]} u_alpha_ref)) discard;
    //% end
    //% for output in range(key.outputs)
    f_color${output or ""} = color;
    //% end
}
