    //% if key.generation_modes & {GL.SPHERE_MAP, GL.REFLECTION_MAP}
    vec3 reflection = reflect(normalize(eye.xyz), normal);
    //% end
    //% if GL.SPHERE_MAP in key.generation_modes
    vec2 sphere = reflection.xy / (2.0 * length(reflection + vec3(0.0, 0.0, 1.0))) + 0.5;
    //% end
    //% for coord in key.coords
    v_texcoord${coord.unit} = a_texcoord${coord.unit};
    //%   for axis, (name, mode) in enumerate(zip("stpq", coord.generated))
    //%     if mode == GL.OBJECT_LINEAR
    v_texcoord${coord.unit}.${name} = dot(u_object_planes${coord.unit}[${axis}], a_position);
    //%     elif mode == GL.EYE_LINEAR
    v_texcoord${coord.unit}.${name} = dot(u_eye_planes${coord.unit}[${axis}], eye);
    //%     elif mode
    v_texcoord${coord.unit}.${name} = ${"sphere" if mode == GL.SPHERE_MAP else "normal" if mode == GL.NORMAL_MAP else "reflection"}.${name};
    //%     end
    //%   end
    //%   if coord.transformed
    v_texcoord${coord.unit} = u_texture_matrix${coord.unit} * v_texcoord${coord.unit};
    //%   end
    //% end
