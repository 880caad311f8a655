
    //% for side in sides
    mat4 ${side} = ${f"table4({11 if side == 'front' else 15})" if key.material_table else f"u_{side}_material"};
    //%   for column in tracked_columns(key.lighting, side)
    ${side}[${column}] = a_color;
    //%   end
    mat3 ${side}_light = mat3(u_scene_ambient, vec3(0.0), vec3(0.0));
    //% end
    //% if key.lighting.lights
    vec2 shininess = ${"table(19).xy" if key.material_table else "u_shininess"};
    //% end
    //% for light in key.lighting.lights
    {
        //% if light.positional
        vec3 to_light = u_light${light.number}.position - eye.xyz;
        float range = length(to_light);
        to_light /= range;
        float strength = 1.0 / dot(u_light${light.number}.attenuation, vec3(1.0, range, range * range));
        //% else
        vec3 to_light = u_light${light.number}.position;
        float strength = 1.0;
        //% end
        //% if light.spot
        strength *= spotlight(u_light${light.number}, to_light);
        //% end
        //% if key.lighting.local_viewer
        vec3 halfway = normalize(to_light - normalize(eye.xyz));
        //% elif light.positional
        vec3 halfway = normalize(to_light + vec3(0.0, 0.0, 1.0));
        //% else
        vec3 halfway = u_light${light.number}.halfway;
        //% end
        shine(u_light${light.number}, to_light, halfway, strength, normal, shininess.x, front_light);
        //% if varyings.two_side
        shine(u_light${light.number}, to_light, halfway, strength, -normal, shininess.y, back_light);
        //% end
    }
    //% end
    //% for side, output in zip(sides, ("v_", "v_back_"))
    vec3 ${side}_specular = ${side}[SPECULAR].rgb * ${side}_light[SPECULAR];
    vec3 ${side}_color = ${side}[EMISSION].rgb + ${side}[AMBIENT].rgb * ${side}_light[AMBIENT] + ${side}[DIFFUSE].rgb * ${side}_light[DIFFUSE];
    //%   if key.lighting.separate_specular
    ${output}color = clamp(vec4(${side}_color, ${side}[DIFFUSE].a), 0.0, 1.0);
    //%   else
    ${output}color = clamp(vec4(${side}_color + ${side}_specular, ${side}[DIFFUSE].a), 0.0, 1.0);
    //%   end
    //%   if varyings.secondary
    ${output}secondary = ${f"clamp({side}_specular, 0.0, 1.0)" if key.lighting.separate_specular else "vec3(0.0)"};
    //%   end
    //% end
