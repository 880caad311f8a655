#version 330 core
//% if style.face
// Draws the ${"corners" if style.points else "edges"} of polygons. Each comes as its two ends, its triangle's third corner, and the polygon's last vertex.
//% else
// A core profile has no wide or stippled lines, so they are made here.
//% end
layout(${"lines_adjacency" if style.face else "lines"}) in;
layout(${"points, max_vertices = 1" if style.points else "triangle_strip, max_vertices = 4" if style.shape else "line_strip, max_vertices = 2"}) out;

//% for each in given
${each.qualifiers}in ${each.type} ${each.name}[];
//% end
//% for each in passed
${each.qualifiers}out ${each.type} ${each.name};
//% end
//% if style.shape == "smooth"
out vec4 v_terms;
//% end
//% if style.dashed
noperspective out float v_along;
//% end
//% if style.points == "smooth"
flat out float v_size;
//% end

uniform vec2 u_viewport;  // the viewport's width and height, in pixels
uniform float u_line_width;  // in pixels
uniform float u_point_size;  // in pixels
uniform vec2 u_depth_offset;  // moves outlines back: a factor of their polygon's slope, and a number of the depth buffer's steps
uniform sampler2D u_starts;  // for each line, how far the stipple has come at its start; DashedPipeline sets it
//% if style.face

bool front;
//%   if style.offset
float depth_offset;
//%   end
//% end

vec4 clip_at(float t) { return t == 1.0 ? gl_in[1].gl_Position : mix(gl_in[0].gl_Position, gl_in[1].gl_Position, t); }
//% if style.shape or style.dashed
vec2 pixel_at(float t) { return (clip_at(t).xy / clip_at(t).w * 0.5 + 0.5) * u_viewport; }
//% end

// Emits the point that is a share t of the way along the line${", moved by some pixels" * bool(style.shape)}.
void emit(float t${", vec2 shift" * bool(style.shape)}) {
    gl_Position = clip_at(t);
    //% if style.shape
    gl_Position.xy += 2.0 * shift / u_viewport * gl_Position.w;
    //% end
    //% if style.offset
    gl_Position.z += depth_offset * gl_Position.w;
    //% end
    //% for plane in range(planes)
    gl_ClipDistance[${plane}] = mix(gl_in[0].gl_ClipDistance[${plane}], gl_in[1].gl_ClipDistance[${plane}], t);
    //% end
    //% for each in passed
    ${each.name} = ${value_of(each)};
    //% end
    //% if style.points
    gl_PointSize = ${"v_size = " * (style.points == "smooth")}u_point_size;
    //% end
    EmitVertex();
}

void main() {
    //% if style.face
    mat3 corners = mat3(gl_in[0].gl_Position.xyw, gl_in[1].gl_Position.xyw, gl_in[2].gl_Position.xyw);
    front = determinant(corners) ${"<=" if style.clockwise else ">"} 0.0;
    //%   if style.face != "both"
    if (${"!" * (style.face == "front")}front) return;
    //%   end
    //%   if style.offset
    vec3 depths = vec3(gl_in[0].gl_Position.z, gl_in[1].gl_Position.z, gl_in[2].gl_Position.z);
    vec2 slope = determinant(corners) == 0.0 ? vec2(0.0) : abs((depths * inverse(corners)).xy) * 2.0 / u_viewport;
    depth_offset = u_depth_offset.x * max(slope.x, slope.y) + u_depth_offset.y * exp2(-22.0);
    //%   end
    //% end
    //% if style.points
    if (all(lessThanEqual(abs(clip_at(0.0).xy), clip_at(0.0).ww))) emit(0.0);
    //% elif not (style.shape or style.dashed)
    emit(0.0);
    emit(1.0);
    //% else
    // Only the part within the view has a place on the screen.
    float first = 0.0, last = 1.0;
    for (int side = 0; side < ${4 if style.clamps_depth else 6}; side++) {
        float facing = side % 2 == 0 ? 1.0 : -1.0;
        float from = clip_at(0.0).w + facing * clip_at(0.0)[side / 2], to = clip_at(1.0).w + facing * clip_at(1.0)[side / 2];
        if (from < 0.0 && to < 0.0) return;
        if (from < 0.0) first = max(first, from / (from - to));
        if (to < 0.0) last = min(last, from / (from - to));
    }
    if (first > last) return;
    vec2 run = pixel_at(last) - pixel_at(first);
    //%   if style.dashed
    float start = ${"texelFetch(u_starts, ivec2(gl_PrimitiveIDIn % 1024, gl_PrimitiveIDIn / 1024), 0).r + " * style.joined}1.0 / 64.0;
    float end = start + ${"length(run)" if style.shape in ("smooth", "rectangle") else "max(abs(run.x), abs(run.y))"};
    //%   end
    //%   if style.shape == "stack"
    // As in old drivers, the width is measured along the axis that the line moves least in.
    vec2 side = max(round(u_line_width), 1.0) / 2.0 * (abs(run.x) >= abs(run.y) ? vec2(0.0, 1.0) : vec2(1.0, 0.0));
    //%   elif style.shape
    vec2 along = run == vec2(0.0) ? vec2(1.0, 0.0) : normalize(run);
    vec2 half_size = vec2(u_line_width, length(run)) / 2.0${" + 0.5" * (style.shape == "smooth")};
    vec2 side = half_size.x * vec2(-along.y, along.x);
    //%   end
    for (int corner = 0; corner < ${4 if style.shape else 2}; corner++) {
        bool at_end = corner >= ${2 if style.shape else 1};
        //% if style.dashed
        v_along = at_end ? end : start;
        //% end
        //% if style.shape == "smooth"
        vec2 outwards = vec2(corner % 2 == ${int(style.mirrored)} ? -1.0 : 1.0, at_end ? 1.0 : -1.0);
        v_terms = vec4(outwards * half_size, half_size);
        emit(at_end ? last : first, outwards.x * side + outwards.y * 0.5 * along);
        //% else
        emit(at_end ? last : first${", corner % 2 == 0 ? -side : side" * bool(style.shape)});
        //% end
    }
    //% end
}
