struct Material {
    vec4 ambient, diffuse, specular, emission;
    float shininess;
};
uniform Material u_material;  // how the surface reflects each kind of light, and what it gives off
uniform Material u_back_material;  // the same for faces that are seen from behind
uniform vec3 u_scene_ambient;  // the ambient light that comes from no source
//% if key.material_table
Material material_at(int at, float shininess) { return Material(table(at), table(at + 1), table(at + 2), table(at + 3), shininess); }
//% end

// The light that reaches a vertex, summed over the sources.
struct Received {
    vec3 ambient, diffuse, specular;
};
//% if key.lighting.lights

struct Light {
    vec3 ambient, diffuse, specular;
    //% if any(light.positional for light in key.lighting.lights)
    vec3 position;
    vec3 attenuation;  // constant, linear, quadratic
    //% end
    //% if not all(light.positional for light in key.lighting.lights)
    vec3 direction;  // the unit vector towards a distant light
    //%   if not key.lighting.local_viewer
    vec3 halfway;  // between that and the way to the viewer
    //%   end
    //% end
    //% if any(light.spot for light in key.lighting.lights)
    vec3 spot_direction;
    float spot_cosine, spot_exponent;  // of the cone's half angle, and of the falloff within it
    //% end
};
//%   for light in key.lighting.lights
uniform Light u_light${light.number};  // a light source, in eye space
//%   end

void shine(Light light, vec3 to_light, vec3 halfway, float strength, vec3 normal, float shininess, inout Received sum) {
    float facing = dot(normal, to_light);
    // Long normals make the power infinite, and that times a black material is not a number.
    float highlight = facing > 0.0 ? min(pow(max(dot(normal, halfway), 1e-30), shininess), 1e30) : 0.0;
    sum.ambient += strength * light.ambient;
    sum.diffuse += strength * max(facing, 0.0) * light.diffuse;
    sum.specular += strength * highlight * light.specular;
}
//%   if any(light.spot for light in key.lighting.lights)

float spotlight(Light light, vec3 to_light) {
    float aim = dot(-to_light, light.spot_direction);
    return aim >= light.spot_cosine ? pow(max(aim, 1e-30), light.spot_exponent) : 0.0;
}
//%   end
//% end
