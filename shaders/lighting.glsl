// A material is four colours, held as the columns of a matrix.
const int AMBIENT = 0, DIFFUSE = 1, SPECULAR = 2, EMISSION = 3;
uniform mat4 u_front_material;
uniform mat4 u_back_material;
uniform vec2 u_shininess;  // front, back
uniform vec3 u_scene_ambient;
//% if key.lighting.lights

struct Light {
    vec3 ambient, diffuse, specular, position, halfway, attenuation, spot_direction;
    vec2 spot;  // cosine of the cutoff, exponent
};
//%   for light in key.lighting.lights
uniform Light u_light${light.number};
//%   end

// Adds one light to the sums of ambient, diffuse and specular light.
void shine(Light light, vec3 to_light, vec3 halfway, float strength, vec3 normal, float shininess, inout mat3 sums) {
    float facing = dot(normal, to_light);
    // Long normals make the power infinite, and that times a black material is not a number.
    float highlight = facing > 0.0 ? min(pow(max(dot(normal, halfway), 1e-30), shininess), 1e30) : 0.0;
    sums[AMBIENT] += strength * light.ambient;
    sums[DIFFUSE] += strength * max(facing, 0.0) * light.diffuse;
    sums[SPECULAR] += strength * highlight * light.specular;
}
//%   if any(light.spot for light in key.lighting.lights)

float spotlight(Light light, vec3 to_light) {
    float aim = dot(-to_light, light.spot_direction);
    return aim >= light.spot.x ? pow(max(aim, 1e-30), light.spot.y) : 0.0;
}
//%   end
//% end
