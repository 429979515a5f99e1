#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 color;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 values0;
layout(location = 4) in vec3 values1;
layout(location = 5) in vec3 values2;
layout(location = 6) in vec3 values3;
uniform mat4 toClip;
uniform mat4 toView;
uniform mat3 normalToView;
out vec3 place;
out vec3 givenNormal;
flat out vec3 polygonColor;
centroid out vec3 layers0;
centroid out vec3 layers1;
centroid out vec3 layers2;
centroid out vec3 layers3;

void main() {
    place = (toView * vec4(position, 1.0)).xyz;
    givenNormal = normalToView * normal;
    polygonColor = color;
    layers0 = values0;
    layers1 = values1;
    layers2 = values2;
    layers3 = values3;
    gl_Position = toClip * vec4(position, 1.0);
}
