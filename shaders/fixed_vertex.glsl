    //% if key.transformed
    gl_Position = a_position;
    //% else
    gl_Position = ${"table4(0)" if key.matrix_table else "u_mvp"} * a_position;
    //%   if key.needs_eye
    vec4 eye = ${"table4(4)" if key.matrix_table else "u_modelview"} * a_position;
    //%   end
    //% end
    //% if key.needs_normal
    vec3 normal = ${"mat3(table(8).xyz, table(9).xyz, table(10).xyz)" if key.matrix_table else "u_normal_matrix" if port else "mat3(u_normal_matrix)"} * a_normal;
    //%   if key.normalize
    normal *= inversesqrt(max(dot(normal, normal), 1e-37));
    //%   elif port and port.rescales
    normal /= length(u_normal_matrix[2]);
    //%   end
    //% end
    //% if key.lighting
    //%   include lit_colors.glsl
    //% else
    v_color = clamp(a_color, 0.0, 1.0);
    //%   if varyings.secondary
    v_secondary = clamp(a_secondary, 0.0, 1.0);
    //%   end
    //% end
    //% include texture_coordinates.glsl
    //% if varyings.fog
    v_fog = abs(${"a_fog" if key.fog_from_coord else "eye.z"});
    //% end
