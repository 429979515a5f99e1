#version 330 core
in vec3 viewPosition;
centroid in vec2 mapping;
flat in vec3 polygonColor;
uniform bool textured;
uniform sampler2D picture;
out vec4 color;

// Over the viewer's left shoulder.
const vec3 TO_LIGHT = normalize(vec3(-0.3, 0.6, 0.75));

void main() {
    vec3 normal = normalize(cross(normalize(dFdx(viewPosition)), normalize(dFdy(viewPosition))));
    float light = 0.45 + 0.55 * max(0.0, dot(normal, TO_LIGHT));
    color = vec4(textured ? texture(picture, mapping).rgb : polygonColor * light, 1.0);
}
