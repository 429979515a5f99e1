#version 330 core
layout(location = 0) in vec4 position;
layout(location = 1) in vec2 texel;
layout(location = 2) in vec4 blueFirst;
out vec2 onSheet;
out vec4 tint;

void main() {
    onSheet = texel;
    tint = blueFirst.bgra;
    gl_Position = position;
}
