#version 330 core
uniform sampler2D u_picture;  // the frame that is added to the sum, or the sum that is shown
uniform float u_gain;  // what the picture is multiplied by
uniform vec4 u_bias;  // what is added to it

layout(location = 0) out vec4 f_color;

void main() {
    f_color = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0) * u_gain + u_bias;
}
