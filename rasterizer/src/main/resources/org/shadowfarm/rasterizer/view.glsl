// One view's camera and shadow map, for the passes that follow the drawing. Written by ViewBlock.java.
// A shader gets the parts whose bindings it has.
#include "/org/shadowfarm/gpuscene/projector.glsl"

layout(binding = VIEW, scalar) uniform ViewBlock {
    Projector camera;
    Projector previousCamera;
    uint faceCount;
    Projector faces[6];
};

#ifdef G_BUFFER
layout(binding = G_BUFFER) uniform texture2DArray gBuffer;  // n in view space, and d

bool isSurface(vec4 normalAndDepth) {
    return normalAndDepth.w > 0.0 && normalAndDepth.w <= camera.far;
}
#endif

#ifdef PREVIOUS_POSITIONS
layout(binding = PREVIOUS_POSITIONS) uniform texture2DArray previousPositions;

// The offset in pixels to where a pixel's surface was in the previous frame, and its d there. Zeros where there is no
// such frame, or the surface was behind its camera.
vec3 motionAt(ivec2 pixel) {
    vec3 before = worldToView(previousCamera, texelFetch(previousPositions, ivec3(pixel, 0), 0).xyz);
    bool known = previousCamera.size.x > 0 && -before.z > previousCamera.near;
    return known ? vec3(viewToPixel(previousCamera, before) - (vec2(pixel) + 0.5), -before.z) : vec3(0);
}
#endif

#ifdef SHADOW_MAP
layout(binding = SHADOW_MAP) uniform texture2DArray shadowMap;  // reversed depth; 0 where it holds nothing

vec3 emitterPosition() {
    return faces[0].toWorld[3];
}

// The face that looks most nearly in a direction of world space.
uint faceAlong(vec3 direction) {
    uint best = 0;
    for (uint face = 1; face < faceCount; face++) {
        if (dot(direction, faces[face].toWorld[2]) < dot(direction, faces[best].toWorld[2])) best = face;
    }
    return best;
}

// Finds the texel and the face that a point falls in. False outside the shadow map.
bool shadowTexel(vec3 world, out ivec3 texel) {
    uint face = faceAlong(world - emitterPosition());
    vec3 view = worldToView(faces[face], world);
    vec2 size = vec2(faces[0].size);
    vec2 pixel = view.z < 0.0 ? viewToPixel(faces[face], view) : vec2(-1);
    vec2 inside = clamp(pixel, vec2(0), size - 0.5);
    texel = ivec3(inside, face);
    return faceCount > 1 || (all(greaterThanEqual(pixel, vec2(0))) && all(lessThanEqual(pixel, size)));
}

// z: from the emitter's centre to the surface at a texel's centre, or `otherwise` where the texel holds nothing.
float occluderDistance(ivec3 texel, float otherwise) {
    float depth = texelFetch(shadowMap, texel, 0).r;
    return depth > 0.0 ? length(pixelToView(faces[0], vec2(texel.xy) + 0.5, faces[0].near / depth)) : otherwise;
}
#endif
