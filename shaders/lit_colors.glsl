
    //% for side, uniform, table in zip(sides, ("u_material", "u_back_material"), ("11, table(19).x", "15, table(19).y"))
    Material ${side} = ${f"material_at({table})" if key.material_table else uniform};
    //%   for part in port.material_inputs(side) if port else ()
    ${side}.${part} = a_${side}_${part};
    //%   end
    //%   for part in tracked_colors(key.lighting, side)
    ${side}.${part} = a_color;
    //%   end
    Received ${side}_light = Received(u_scene_ambient, vec3(0.0), vec3(0.0));
    //% end
    //% for light in key.lighting.lights
    {
        //% if light.positional
        vec3 to_light = u_light${light.number}.position - eye.xyz;
        float range = length(to_light);
        to_light /= range;
        float strength = 1.0 / dot(u_light${light.number}.attenuation, vec3(1.0, range, range * range));
        //% else
        vec3 to_light = u_light${light.number}.direction;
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
        shine(u_light${light.number}, to_light, halfway, strength, normal, front.shininess, front_light);
        //% if varyings.two_side
        shine(u_light${light.number}, to_light, halfway, strength, -normal, back.shininess, back_light);
        //% end
    }
    //% end
    //% for side, output in zip(sides, ("v_", "v_back_"))
    vec3 ${side}_specular = ${side}.specular.rgb * ${side}_light.specular;
    vec3 ${side}_color = ${side}.emission.rgb + ${side}.ambient.rgb * ${side}_light.ambient;
    ${side}_color += ${side}.diffuse.rgb * ${side}_light.diffuse;
    //%   if key.lighting.separate_specular
    ${output}color = clamp(vec4(${side}_color, ${side}.diffuse.a), 0.0, 1.0);
    //%   else
    ${output}color = clamp(vec4(${side}_color + ${side}_specular, ${side}.diffuse.a), 0.0, 1.0);
    //%   end
    //%   if varyings.secondary
    ${output}secondary = ${f"clamp({side}_specular, 0.0, 1.0)" if key.lighting.separate_specular else "vec3(0.0)"};
    //%   end
    //% end
