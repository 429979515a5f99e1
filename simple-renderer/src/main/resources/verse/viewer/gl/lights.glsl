// The light that reaches a point. All points and directions are in the camera's space.

// With fixed counts the loops are unrolled, which software renderers gain much by.
const int lightCount = LIGHT_COUNT;
// A point and 1, or the way to a far light and 0.
uniform vec4 lightPlaces[8];
// The colour, and the inverse square of the range.
uniform vec4 lightColors[8];
// Its dot product with a direction to the light and 1 is the share of a spot's cone.
uniform vec4 lightCones[8];
// The world's up, and 1 for a perspective or 0 for parallel rays.
uniform vec4 view;

// From over the viewer's left shoulder.
const vec3 HEADLIGHT = normalize(vec3(-0.3, 0.6, 0.75));

// The polygon's own normal, on the side that is seen.
vec3 facing;

vec3 toEye() {
    return view.w > 0.0 ? normalize(-place) : vec3(0.0, 0.0, 1.0);
}

float headlight(vec3 normal) {
    return max(0.0, dot(normal, HEADLIGHT));
}

vec3 towards(int light) {
    return lightPlaces[light].xyz - place * lightPlaces[light].w;
}

#ifdef SHADOWED
uniform sampler2DArrayShadow shadowMaps;

// To a far light's map, or to the world's axes about a near one.
uniform mat4 toShadows[4];
// The first layer; the two terms that give a depth from the inverse of a distance; and a texel's size.
uniform vec4 shadows[4];

// Shadow maps (Williams 1978), with percentage-closer filtering (Reeves et al. 1987) and an offset along the normal.
float unshadowed(int light, bool far) {
    if (light >= 4) {
        return 1.0;
    }
    vec4 map = shadows[light];
    float texel = far ? map.w : map.w * length(towards(light));
    vec3 at = (toShadows[light] * vec4(place + 2.5 * texel * facing, 1.0)).xyz;
    vec4 lookup = vec4(at.xy, map.x, at.z);
    if (!far) {
        vec3 size = abs(at);
        float axis = size.x >= max(size.y, size.z) ? 0.0 : size.y >= size.z ? 1.0 : 2.0;
        vec3 turned = axis == 0.0 ? at.yzx : axis == 1.0 ? at.zxy : at;
        float away = abs(turned.z);
        lookup = vec4(0.5 + 0.49 * turned.xy / away, map.x + 2.0 * axis + step(0.0, turned.z), map.y + map.z / away);
    }
    vec3 reach = vec3(0.6, -0.6, 0.0) / float(textureSize(shadowMaps, 0).x);
    return 0.25 * (texture(shadowMaps, lookup + reach.xxzz) + texture(shadowMaps, lookup + reach.xyzz)
        + texture(shadowMaps, lookup + reach.yxzz) + texture(shadowMaps, lookup + reach.yyzz));
}
#else
float unshadowed(int light, bool far) {
    return 1.0;
}
#endif

// Cones and ranges fade as KHR_lights_punctual advises.
vec3 arriving(int light) {
    vec3 way = towards(light);
    float square = max(1e-12, dot(way, way));
    float share = unshadowed(light, lightPlaces[light].w == 0.0) / square;
#ifdef SHAPED
    float cone = clamp(dot(lightCones[light], vec4(way * inversesqrt(square), 1.0)), 0.0, 1.0);
    float spent = square * lightColors[light].w;
    share *= cone * cone * max(0.0, 1.0 - spent * spent);
#endif
    return lightColors[light].rgb * share;
}
