#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 color;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 values0;
layout(location = 4) in vec3 values1;
layout(location = 5) in vec3 values2;
layout(location = 6) in vec3 values3;
#ifdef INSTANCED
layout(location = 7) in mat4x3 instanceToView;
uniform mat4 projection;
#else
uniform mat4 toClip;
uniform mat4 toView;
uniform mat3 normalToView;
#endif
#ifdef CUT
uniform vec4 cuts[3];
#endif
out vec3 place;
out vec3 givenNormal;
flat out vec3 polygonColor;
centroid out vec3 layers0;
centroid out vec3 layers1;
centroid out vec3 layers2;
centroid out vec3 layers3;

void main() {
#ifdef INSTANCED
    place = instanceToView * vec4(position, 1.0);
    mat3 axes = mat3(instanceToView);
    givenNormal = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * normal
        / max(1e-30, dot(axes[0], axes[0]));
    gl_Position = projection * vec4(place, 1.0);
#else
    place = (toView * vec4(position, 1.0)).xyz;
    givenNormal = normalToView * normal;
    gl_Position = toClip * vec4(position, 1.0);
#endif
#ifdef CUT
    gl_ClipDistance[0] = dot(cuts[0], vec4(place, 1.0));
    gl_ClipDistance[1] = dot(cuts[1], vec4(place, 1.0));
    gl_ClipDistance[2] = dot(cuts[2], vec4(place, 1.0));
#endif
    polygonColor = color;
    layers0 = values0;
    layers1 = values1;
    layers2 = values2;
    layers3 = values3;
}
