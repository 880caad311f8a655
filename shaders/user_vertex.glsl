    // What the user's shader leaves unwritten has the current value, as on Mesa.
    //% for name in ("FrontColor", "BackColor", "FrontSecondaryColor", "BackSecondaryColor")
    lgl_${name} = vec4(0.0, 0.0, 0.0, 1.0);
    //% end
    lgl_FogFragCoord = 0.0;
    //% for unit in varyings.units
    lgl_TexCoord[${unit}] = vec4(0.0, 0.0, 0.0, 1.0);
    //% end
    //% for name, (attribute, _) in key.defaults.items()
    lgl_${name} = lgl_${attribute};
    //% end
    lgl_main();
    //% for side, output in zip(sides, ("v_", "v_back_"))
    ${output}color = clamp(lgl_${side.title() if f"{side.title()}Color" in key.user.used else "Front"}Color, 0.0, 1.0);
    //%   if varyings.secondary
    ${output}secondary = clamp(lgl_${side.title() if f"{side.title()}SecondaryColor" in key.user.used else "Front"}SecondaryColor, 0.0, 1.0);
    //%   end
    //% end
    //% for unit in varyings.units
    v_texcoord${unit} = lgl_TexCoord[${unit}];
    //% end
    //% if varyings.fog
    v_fog = lgl_FogFragCoord;
    //% end
    //% if key.clip_planes
    // Without gl_ClipVertex, what is clipped is undefined. Mesa takes the position.
    vec4 eye = ${"lgl_ClipVertex" if "ClipVertex" in key.user.used else "gl_Position"};
    //% end
