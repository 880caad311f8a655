#version 330 core
//% for location, (name, (slot, size)) in enumerate(() if key.user else layout.ATTRIBUTES.items())
layout(location = ${location}) in ${type_of(size)} ${name};
//% end

uniform mat4 u_mvp;
uniform mat4 u_modelview;
uniform mat3x4 u_normal_matrix;
uniform vec4 u_point;  // size, least, greatest, fade threshold
uniform vec3 u_point_attenuation;
uniform vec2 u_viewport;
//% for plane in key.clip_planes
uniform vec4 u_clip_plane${plane};
//% end
//% for coord in key.coords
uniform mat4 u_texture_matrix${coord.unit};
uniform mat4 u_object_planes${coord.unit};
uniform mat4 u_eye_planes${coord.unit};
//% end

invariant gl_Position;
//% for name, size in key.outputs.items()
${flat if name.endswith(("color", "secondary")) else ""}out ${type_of(size)} v_${name};
//% end
//% if varyings.terms == "point"
flat out float v_size;
//% elif varyings.terms
noperspective out vec4 v_terms;
//% end
//% if varyings.terms == "image"
flat out ivec3 v_image;
//% end
//% if key.matrix_table or key.material_table

// Merged blocks carry the place of their own matrices and materials in this table.
uniform samplerBuffer u_table;
vec4 table(int at) { return texelFetch(u_table, int(a_row) + at); }
mat4 table4(int at) { return mat4(table(at), table(at + 1), table(at + 2), table(at + 3)); }
//% end
//% if key.lighting

//% include lighting.glsl
//% end
//% if key.user

//%   for line in key.user.definitions(ways, ["FrontColor", "BackColor", "FrontSecondaryColor", "BackSecondaryColor", "FogFragCoord", "TexCoord", *(name for name, _ in key.defaults.values())])
${line}
//%   end
void lgl_main();
//% elif key.fetched_from

//% include fetching.glsl
//% end

void main() {
    //% if key.user
    //%   include user_vertex.glsl
    //% elif key.fetched_from
    gl_Position = a_position;
    f_fetch();
    //% else
    //%   include fixed_vertex.glsl
    //% end
    //% if varyings.facing and key.captured
    v_facing = 1.0;
    //% end
    //% for slot, plane in enumerate(key.clip_planes)
    ${f"v_clip{plane}" if key.captured else f"gl_ClipDistance[{slot}]"} = ${f"lgl_ClipDistance[{plane}]" if key.user and "ClipDistance" in key.user.used else f"dot(u_clip_plane{plane}, eye)"};
    //% end
    //% if key.points
    //%   include points.glsl
    //% end
    //% if varyings.terms in ("line", "image")
    v_terms = a_terms;
    //% end
    //% if varyings.terms == "image"
    v_image = ivec3(int(a_terms.w) & 4095, int(a_terms.w) >> 12, a_terms.z);
    //% end
    //% if key.captured
    v_position = gl_Position;
    //% end
}
