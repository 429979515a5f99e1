#version 330 core
flat in vec3 direction;
out vec4 color;

void main() {
    color = vec4(0.2 + 0.8 * direction, 1.0);
}
