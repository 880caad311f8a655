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
    //% if varyings.secondary
    color.rgb = min(color.rgb + ${"(gl_FrontFacing ? v_secondary : v_back_secondary)" if varyings.two_side else "v_secondary"}${".rgb" * (varyings.sizes["secondary"] == 4)}, 1.0);
    //% end
    //% if key.fog_mode
    //%   if key.fog_mode == GL.LINEAR
    float clearness = (u_fog.end - v_fog) * u_fog.scale;
    //%   elif key.fog_mode == GL.EXP
    float clearness = exp(-u_fog.density * v_fog);
    //%   else
    float clearness = exp(-u_fog.density * v_fog * u_fog.density * v_fog);
    //%   end
    color.rgb = mix(u_fog.color, color.rgb, clamp(clearness, 0.0, 1.0));
    //% end
