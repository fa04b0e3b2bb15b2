// The scene on the device, and the one alpha test that every pass uses.
#include "arrays.glsl"

// Written by Body.java.
struct Body {
    Vec3s positions;
    Uvec3s triangles;
    Vec3s maskCoordinates;  // u, v and an alpha multiplier
    Uints texels;           // a byte of alpha each
    ivec2 textureSize;      // 0 where the body has no holes
    uvec2 wrap;
    bool nearest;
    float cutoff;
};

// Written by GpuScene.java.
struct Placement {
    mat4x3 toWorld;
    mat3 toObject;
    mat4x3 previousToWorld;
    uint body;
};

layout(buffer_reference, scalar, buffer_reference_align = 8) readonly buffer Bodies { Body at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Placements { Placement at[]; };

const uint WRAP_REPEAT = 0, WRAP_CLAMP = 1, WRAP_MIRROR = 2;  // the order of AlphaTexture.Wrap

int wrapTexel(float texel, int size, uint wrap) {
    int whole = int(clamp(texel, -1e9, 1e9));
    if (wrap == WRAP_CLAMP) return clamp(whole, 0, size - 1);
    int period = wrap == WRAP_MIRROR ? 2 * size : size;
    int folded = whole >= 0 ? whole % period : period - 1 - (-1 - whole) % period;  // % is undefined below zero
    return min(folded, 2 * size - 1 - folded);
}

float alphaAt(Body body, vec2 texel) {
    uint index = wrapTexel(texel.y, body.textureSize.y, body.wrap.y) * body.textureSize.x
        + wrapTexel(texel.x, body.textureSize.x, body.wrap.x);
    return float(body.texels.at[index / 4] >> 8 * (index % 4) & 255u) / 255.0;
}

// Filtered here, without mipmaps: a sampler's levels would cut other holes for the rasterizer than for a ray.
bool isSolid(Body body, vec3 coordinates) {
    vec2 texel = coordinates.xy * vec2(body.textureSize) - (body.nearest ? 0.0 : 0.5);
    vec2 corner = floor(texel);
    vec2 weight = body.nearest ? vec2(0) : texel - corner;
    vec2 left = vec2(alphaAt(body, corner), alphaAt(body, corner + vec2(0, 1)));
    vec2 right = vec2(alphaAt(body, corner + vec2(1, 0)), alphaAt(body, corner + vec2(1, 1)));
    vec2 rows = left + weight.x * (right - left);
    // The slack keeps alpha 1 solid at cutoff 1, although interpolating the multiplier rounds.
    return coordinates.z * (rows.x + weight.y * (rows.y - rows.x)) >= body.cutoff - 1e-6;
}

// A triangle's three values of a vertex attribute, as columns.
mat3 cornersOf(Vec3s values, uvec3 triangle) {
    return mat3(values.at[triangle.x], values.at[triangle.y], values.at[triangle.z]);
}

// `barycentrics` are the weights of the second and third corner.
vec3 interpolate(mat3 corners, vec2 barycentrics) {
    return corners[0] + barycentrics.x * (corners[1] - corners[0]) + barycentrics.y * (corners[2] - corners[0]);
}

bool isSolid(Body body, uint triangle, vec2 barycentrics) {
    return isSolid(body, interpolate(cornersOf(body.maskCoordinates, body.triangles.at[triangle]), barycentrics));
}
