#version 330 core
uniform mat4 toClip;
flat out vec3 direction;

void main() {
    direction = vec3(equal(ivec3(gl_VertexID / 2), ivec3(0, 1, 2)));
    gl_Position = toClip * vec4(direction * float(gl_VertexID & 1), 1.0);
}
