#version 330 core
//% for location, (name, (slot, size)) in enumerate(() if key.user else layout.ATTRIBUTES.items())
layout(location = ${location}) in ${type_of(size)} ${name};
//% end
//% for side in sides if port else ()
//%   for part in port.material_inputs(side)
in ${"float" if part == "shininess" else "vec4"} a_${side}_${part};
//%   end
//% end

uniform mat4 u_mvp;  // projection times model-view: from object space to clip space
uniform mat4 u_modelview;  // from object space to eye space
uniform ${"mat3" if port else "mat3x4"} u_normal_matrix;  // takes normals to eye space: the model-view's inverse transpose
uniform vec2 u_viewport;  // the viewport's width and height, in pixels
//% for plane in key.clip_planes
uniform vec4 u_clip_plane${plane};  // a plane in eye space: what lies on its negative side is cut away
//% end
//% for coord in key.coords
uniform mat4 u_texture_matrix${coord.unit};  // transforms the texture coordinates
uniform mat4 u_object_planes${coord.unit};  // planes in object space, whose distances give s, t, r and q
uniform mat4 u_eye_planes${coord.unit};  // planes in eye space, whose distances give s, t, r and q
//% end
//% if key.points and not key.transformed

struct PointSizes {
    float size, least, greatest;
    //% if key.points.attenuated
    vec3 attenuation;  // constant, linear, quadratic
    //% end
    //% if key.points.fades
    float fade;  // a smaller point grows fainter instead
    //% end
};
uniform PointSizes u_point;  // the size of points in pixels, and its limits
//% end

invariant gl_Position;
//% for name, size in key.outputs.items()
${flat if name.endswith(("color", "secondary")) else ""}out ${type_of(size)} v_${name};
//% end
//% if varyings.terms == "point"
flat out float v_size;
//% elif varyings.terms and not port
${"noperspective " * (varyings.terms == "image")}out vec4 v_terms;
//% end
//% if varyings.terms == "image"
${"out vec2 v_image" if port else "flat out ivec3 v_image"};
//% end
//% if key.matrix_table or key.material_table

uniform samplerBuffer u_table;  // merged blocks carry the place of their own matrices and materials in it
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
    //% if varyings.terms in ("line", "image") and not port
    v_terms = a_terms;
    //% end
    //% if varyings.terms == "image"
    v_image = ${"a_position.xy" if port else "ivec3(int(a_terms.w) & 4095, int(a_terms.w) >> 12, a_terms.z)"};
    //% end
    //% if key.captured
    v_position = gl_Position;
    //% end
}
