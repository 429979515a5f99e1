#version 330 core
// Negative for a plain colour.
in vec2 onSheet;
in vec4 tint;
uniform sampler2D sheet;
out vec4 color;

void main() {
    color = vec4(tint.rgb, tint.a * (onSheet.x < 0.0 ? 1.0 : texelFetch(sheet, ivec2(onSheet), 0).r));
}
