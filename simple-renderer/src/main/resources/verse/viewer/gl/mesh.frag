#version 330 core
in vec3 place;
in vec3 givenNormal;
flat in vec3 polygonColor;
centroid in vec3 layers0;
centroid in vec3 layers1;
centroid in vec3 layers2;
centroid in vec3 layers3;

#include lights.glsl
#include fragments.glsl
#include physical.glsl
// MATERIAL

layout(location = 0, index = 0) out vec4 color;
#if defined(BLENDED) && !defined(SOLID_PART)
layout(location = 0, index = 1) out vec4 shareOfBehind;
#endif

void main() {
#ifdef LOOSE
    facing = vec3(0.0, 0.0, 1.0);
    vec3 normal = facing;
#else
    facing = normalize(cross(normalize(dFdx(place)), normalize(dFdy(place))));
    vec3 normal = dot(givenNormal, givenNormal) > 0.0
        ? normalize(dot(givenNormal, facing) < 0.0 ? -givenNormal : givenNormal)
        : facing;
#endif

#ifdef PHYSICAL
#if defined(PLAIN) || defined(LOOSE)
    vec3 shown = shade(normal, direct(normal, 0.0) + ambient(normal));
#ifndef PLAIN
    shown = toScreen(shown);
#endif
#else
    vec3 glow = shade(normal, vec3(0.0));
    vec3 light = reflected(
        shade(normal, vec3(1.0)) - glow, clamp(metallic(normal).r, 0.0, 1.0), clamp(roughness(normal).r, 0.0, 1.0),
        occlusion(normal).r, bumped(normal));
    vec3 shown = toScreen(compress(light) + glow);
#endif
#ifdef BLENDED
    vec3 behind = vec3(1.0 - clamp(alpha(normal).r, 0.0, 1.0));
    shown = min(shown, 1.0) * (1.0 - behind);
#endif
#else
    vec3 shown = shade(normal, vec3(0.0));
#ifdef BLENDED
    vec3 behind = shade(normal, vec3(1.0)) - shown;
#endif
#endif

#ifdef MASKED
    if (alpha(normal).r < cutoff()) {
        discard;
    }
#endif
#if defined(BLENDED) && defined(SOLID_PART)
    if (max(behind.r, max(behind.g, behind.b)) > 0.01) {
        discard;
    }
#elif defined(BLENDED)
    shareOfBehind = vec4(behind, 0.0);
#endif
#ifdef DEPTH_ONLY
    color = vec4(1.0);
#else
    color = vec4(shown, 1.0);
#endif
}
