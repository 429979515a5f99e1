#version 330 core
in vec2 fromMiddle;
in vec2 cells;
out vec4 color;

void main() {
    vec2 cellsPerPixel = fwidth(cells);
    vec2 pixelsToLine = abs(fract(cells - 0.5) - 0.5) / cellsPerPixel;
    // Lines fade where they would crowd into a pattern.
    float line = (1.0 - min(1.0, min(pixelsToLine.x, pixelsToLine.y)))
        * (1.0 - smoothstep(0.1, 0.4, max(cellsPerPixel.x, cellsPerPixel.y)));
    float fade = 1.0 - smoothstep(0.4, 1.0, length(fromMiddle));
    color = vec4(mix(vec3(0.12, 0.24, 0.65), vec3(0.40, 0.55, 0.95), line), (0.35 + 0.2 * line) * fade);
}
