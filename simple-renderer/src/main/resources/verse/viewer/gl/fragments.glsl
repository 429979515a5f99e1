// What the fragments of a Verse material compute.

// A sky over dark ground stands in for the surroundings, and each light is a highlight.
vec3 reflection(vec3 normal, float roughness) {
    vec3 ray = reflect(-toEye(), normal);
    float blur = 0.05 + clamp(roughness, 0.0, 1.0);
    float height = dot(ray, view.xyz);
    vec3 sum = mix(vec3(0.08), mix(vec3(0.6), vec3(0.2, 0.28, 0.42), max(0.0, height)), smoothstep(-blur, blur, height));
    for (int light = 0; light < lightCount; light++) {
        vec3 toLight = towards(light);
        sum += min(vec3(1.0), lightColors[light].rgb) * pow(max(1e-6, dot(ray, normalize(toLight))), 0.5 / (blur * blur));
    }
    return sum;
}

vec3 haze(vec4 colorAndDiffusion) {
    return colorAndDiffusion.rgb * (1.0 - exp(-max(0.0, colorAndDiffusion.w) * length(place)));
}

vec3 divide(vec3 a, vec3 b) {
    return a / mix(b, vec3(1e-20), equal(b, vec3(0.0)));
}

vec3 hash(ivec3 cell) {
    uvec3 bits = uvec3(cell) * uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
    uint mixed = bits.x ^ bits.y ^ bits.z ^ 0x27d4eb2fu;
    mixed = (mixed ^ (mixed >> 15)) * 0x2c1b3c6du;
    mixed = (mixed ^ (mixed >> 13)) * 0x297a2d39u;
    return vec3(uvec3(mixed >> 22, mixed >> 12, mixed >> 2) & 1023u) / 511.5 - 1.0;
}

float speckle(vec3 point) {
    return hash(ivec3(floor(point * 256.0))).x;
}

float perlin(vec3 point) {
    vec3 inside = fract(point);
    vec3 ease = inside * inside * inside * (inside * (inside * 6.0 - 15.0) + 10.0);
    float sum = 0.0;
    for (int index = 0; index < 8; index++) {
        ivec3 corner = ivec3(index, index >> 1, index >> 2) & 1;
        vec3 share = mix(1.0 - ease, ease, vec3(corner));
        sum += share.x * share.y * share.z * dot(hash(ivec3(floor(point)) + corner), inside - vec3(corner));
    }
    return clamp(1.4 * sum, -1.0, 1.0);
}

// What a ramp's next point adds to the one before: as a step, evenly, or smoothly.
vec3 ramp0(vec4 from, vec4 to, float at) {
    return (to.rgb - from.rgb) * step(0.5 * (from.w + to.w), at);
}

vec3 ramp1(vec4 from, vec4 to, float at) {
    return (to.rgb - from.rgb) * clamp((at - from.w) / max(1e-9, to.w - from.w), 0.0, 1.0);
}

vec3 ramp2(vec4 from, vec4 to, float at) {
    return (to.rgb - from.rgb) * smoothstep(0.0, 1.0, (at - from.w) / max(1e-9, to.w - from.w));
}

// A rough surface also takes some light from beyond its horizon.
vec3 direct(vec3 normal, float roughness) {
#ifdef LOOSE
    return vec3(0.65);
#endif
    vec3 sum = vec3(lightCount == 0 ? 0.65 * headlight(normal) * unshadowed(0, true) : 0.0);
    for (int light = 0; light < lightCount; light++) {
        float facing = dot(normal, normalize(towards(light)));
        sum += arriving(light) * mix(max(0.0, facing), 0.25 + 0.25 * facing, clamp(roughness, 0.0, 1.0));
    }
    return sum;
}

// It varies with the direction, so that shapes can be made out where no light falls.
vec3 ambient(vec3 normal) {
    return vec3(0.27 + 0.06 * dot(normal, view.xyz) + 0.14 * headlight(normal));
}
