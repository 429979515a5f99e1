#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 mappingAndPolygon;
uniform mat4 toView;
uniform mat4 projection;
out vec3 viewPosition;
centroid out vec2 mapping;
flat out vec3 polygonColor;

// A hash of the polygon's number, so that its colour is random and yet the same in every frame.
vec3 randomColor(uint number) {
    uint bits = (number + 1u) * 0x9e3779b1u;
    bits = (bits ^ (bits >> 15)) * 0x85ebca6bu;
    bits ^= bits >> 13;
    return 0.3 + 0.7 * vec3(uvec3(bits, bits >> 8, bits >> 16) & 255u) / 255.0;
}

void main() {
    viewPosition = (toView * vec4(position, 1.0)).xyz;
    mapping = mappingAndPolygon.xy;
    polygonColor = randomColor(uint(mappingAndPolygon.z));
    gl_Position = projection * vec4(viewPosition, 1.0);
}
