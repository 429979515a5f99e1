// glTF's model of metal and roughness, in linear light. A light of 1 makes a white surface white, so the terms lack
// the usual division by pi.

vec3 toLinear(vec3 shown) {
#ifdef PLAIN
    return shown;
#endif
    return mix(shown / 12.92, pow((max(shown, 0.0) + 0.055) / 1.055, vec3(2.4)), greaterThan(shown, vec3(0.04045)));
}

vec3 toScreen(vec3 linear) {
    return mix(12.92 * linear, 1.055 * pow(max(linear, 0.0), vec3(1.0 / 2.4)) - 0.055, greaterThan(linear, vec3(0.0031308)));
}

// The highlight compression of Khronos's PBR Neutral tone mapper, which leaves all darker colours as they are.
vec3 compress(vec3 light) {
    float peak = max(0.76, max(light.r, max(light.g, light.b)));
    float limited = 1.0 - 0.24 * 0.24 / (peak - 0.52);
    return mix(vec3(limited), light * limited / peak, 1.0 / (0.15 * (peak - limited) + 1.0));
}

// Walter et al. 2007, Microfacet models for refraction through rough surfaces.
float distributionGgx(float nh, float alpha2) {
    float term = nh * nh * (alpha2 - 1.0) + 1.0;
    return alpha2 / (term * term);
}

// Heitz 2014, Understanding the masking-shadowing function.
float visibilitySmith(float nl, float nv, float alpha2) {
    return 0.5 / (nl * sqrt(nv * nv * (1.0 - alpha2) + alpha2) + nv * sqrt(nl * nl * (1.0 - alpha2) + alpha2));
}

// Schlick 1994, An inexpensive BRDF model.
vec3 fresnelSchlick(vec3 f0, float vh) {
    float rest = 1.0 - vh;
    return mix(f0, vec3(1.0), rest * rest * rest * rest * rest);
}

// The scale and the bias of f0 under even light: Karis 2014, Physically based shading on mobile.
vec2 splitSum(float nv, float roughness) {
    vec4 terms = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    return vec2(-1.04, 1.04) * (min(terms.x * terms.x, exp2(-9.28 * nv)) * terms.x + terms.y) + terms.zw;
}

// A spherical Gaussian, which keeps its energy as a rough surface widens it.
float softbox(vec3 ray, vec3 middle, float alpha2) {
    float sharpness = 1.0 / (0.04 + 0.55 * alpha2);
    return sharpness * exp(sharpness * (dot(ray, normalize(middle)) - 1.0));
}

// A grey studio: a bright ceiling over a darker floor, and three soft lamps that go with the camera.
float environment(vec3 ray, float alpha2) {
    float blur = 0.06 + 1.2 * sqrt(alpha2);
    float height = dot(ray, view.xyz);
    return mix(0.2 + 0.08 * height, 0.48 + 0.1 * height, smoothstep(-blur, blur, height))
        + 0.07 * softbox(ray, vec3(0.9, 0.3, 0.35), alpha2)
        + 0.05 * softbox(ray, vec3(-0.8, 0.35, -0.5), alpha2)
        + 0.06 * softbox(ray, vec3(-0.3, 0.35, 0.9), alpha2);
}

// The tangents come from how the UVs change on the screen: Schueler 2013, Normal mapping without precomputed tangents.
vec3 perturbed(vec3 normal, vec3 relief, vec2 uv) {
    vec3 acrossY = cross(dFdy(place), normal);
    vec3 acrossX = cross(normal, dFdx(place));
    vec3 tangent = acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x);
    vec3 bitangent = acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y);
    if (min(dot(tangent, tangent), dot(bitangent, bitangent)) < 1e-36) {
        return normal;
    }
    vec3 bump = (2.0 * relief - 1.0) * (gl_FrontFacing ? vec3(1.0, -1.0, 1.0) : vec3(-1.0, 1.0, 1.0));
    return normalize(bump.x * normalize(tangent) + bump.y * normalize(bitangent) + max(bump.z, 1e-3) * normal);
}

vec3 reflected(vec3 base, float metal, float roughness, float occlusion, vec3 normal) {
    vec3 eye = toEye();
    float nv = max(1e-4, dot(normal, eye));
    float alpha2 = max(4e-6, roughness * roughness * roughness * roughness);
    vec3 f0 = mix(vec3(0.04), base, metal);
    vec3 diffuse = base * (1.0 - metal);
    vec2 split = splitSum(nv, roughness);
    // Light that bounces between facets again: Fdez-Aguera 2019, A multiple-scattering microfacet model.
    vec3 mirror = (f0 * split.x + split.y) * (1.0 + f0 * (1.0 / (split.x + split.y) - 1.0));
    vec3 ray = normalize(mix(reflect(-eye, normal), normal, 0.8 * alpha2));
    vec3 sum = (diffuse * (1.0 - mirror) * environment(normal, 1.0) + mirror * environment(ray, alpha2))
        * occlusion * (lightCount == 0 ? 1.0 : 0.45);
    for (int light = 0; light < max(1, lightCount); light++) {
        vec3 way = lightCount == 0 ? HEADLIGHT : normalize(towards(light));
        vec3 power = lightCount == 0 ? vec3(0.5 * unshadowed(0, true)) : arriving(light);
        vec3 halfway = normalize(way + eye);
        float nl = max(1e-6, dot(normal, way));
        vec3 fresnel = fresnelSchlick(f0, max(0.0, dot(eye, halfway)));
        float gloss = distributionGgx(max(0.0, dot(normal, halfway)), alpha2) * visibilitySmith(nl, nv, alpha2);
        sum += power * nl * (diffuse * (1.0 - fresnel) + fresnel * gloss);
    }
    return sum;
}
