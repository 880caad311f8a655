
    //% if key.transformed
    float size = a_terms.x;
    //% elif key.points.written
    float size = clamp(lgl_PointSize, 0.0, u_point.greatest);
    //% elif key.points.attenuated
    float depth = abs(eye.z);
    float size = u_point.size * inversesqrt(dot(u_point.attenuation, vec3(1.0, depth, depth * depth)));
    size = clamp(size, u_point.least, u_point.greatest);
    //%   if key.points.fades
    v_color.a *= size < u_point.fade ? size * size / (u_point.fade * u_point.fade) : 1.0;
    size = max(size, u_point.fade);
    //%   end
    //% else
    float size = clamp(u_point.size, u_point.least, u_point.greatest);
    //% end
    //% if key.captured
    v_size = size;
    //% else
    // A point is clipped by its centre, which some drivers leave undone.
    bool inside = all(lessThanEqual(abs(gl_Position.xy), gl_Position.ww));
    //%   if key.points.shape == "aliased"
    // It has a whole size, and its centre moves to a pixel's centre or corner.
    size = max(floor(size + 0.5), 1.0);
    vec2 window = (gl_Position.xy / gl_Position.w * 0.5 + 0.5) * u_viewport;
    window = floor(window + 1.0 / 512.0 + 0.5 - 0.5 * mod(size, 2.0)) + 0.5 * mod(size, 2.0);
    window = min(window, u_viewport);
    gl_Position.xy = (window / u_viewport * 2.0 - 1.0) * gl_Position.w;
    //%   elif key.points.shape == "smooth"
    v_size = size;
    size = max(size, 2.0);  // a smaller disc can fall between the pixels' centres
    //%   end
    gl_PointSize = size;
    if (!inside) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
    //% end
