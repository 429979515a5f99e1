#version 330 core
uniform mat4 toClip;
// The radius, and the distance between grid lines.
uniform vec2 area;
out vec2 fromMiddle;
out vec2 cells;

void main() {
    fromMiddle = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec2 place = fromMiddle * area.x;
    cells = place / area.y;
    gl_Position = toClip * vec4(place.x, 0.0, place.y, 1.0);
}
