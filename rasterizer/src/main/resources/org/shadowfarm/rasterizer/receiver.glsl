// What the filtering baselines share: a surface point as the shadow map sees it, and the texels around it.
// Points are in the view space of the receiver's face, whose origin is the emitter's centre.
#include "/org/shadowfarm/gpuscene/pixel_pass.glsl"
#include "view.glsl"

const float PI = 3.14159265358979;

struct Receiver {
    uint face;
    vec3 position;
    vec3 normal;
    float distance;    // z_f
    float texelAngle;  // a texel's width there, in radians
    float discAngle;   // the emitter's radius, likewise
};

// The share of a sphere that is above the horizon, taking it as a disc. `height` is that of its centre.
float shareAboveHorizon(float height, float radius) {
    if (abs(height) >= radius) return height > 0.0 ? 1.0 : 0.0;
    float x = height / radius;
    return 0.5 + (x * sqrt(1.0 - x * x) + asin(x)) / PI;
}

// Gives the visibility that the surface's own plane allows. False where the shadow map has nothing to add to that.
bool findReceiver(Surface surface, float radius, out Receiver receiver, out float unshadowed) {
    unshadowed = 1.0;
    if (surface.depth == 0.0) return false;
    unshadowed = shareAboveHorizon(dot(surface.normal, emitterPosition() - surface.position), radius);
    ivec3 texel;
    if (unshadowed == 0.0 || !shadowTexel(surface.position, texel)) return false;

    Projector face = faces[texel.z];
    receiver.face = texel.z;
    receiver.position = worldToView(face, surface.position);
    receiver.normal = surface.normal * mat3(face.toWorld);
    receiver.distance = length(receiver.position);
    if (receiver.distance <= face.near) return false;
    // Off the face's axis a texel looks narrower: by the cosine one way, and by its square the other.
    receiver.texelAngle = pixelWidthAt(face, 1.0) * pow(-receiver.position.z / receiver.distance, 1.5);
    receiver.discAngle = radius / receiver.distance;
    return true;
}

// The surface that the shadow map holds in a direction, or zero if it holds none. A direction that leaves the
// receiver's face goes on in the next face of a cube, and stops at the edge of a spot's map.
vec3 occluderToward(Receiver receiver, vec3 direction) {
    uint face = receiver.face;
    bool crosses = faceCount > 1 && max(abs(direction.x), abs(direction.y)) > -direction.z;
    mat3 toOwnFace = mat3(1);
    if (crosses) {
        face = faceAlong(mat3(faces[receiver.face].toWorld) * direction);
        toOwnFace = transpose(mat3(faces[receiver.face].toWorld)) * mat3(faces[face].toWorld);
        direction = direction * toOwnFace;
    }
    vec2 pixel = viewToPixel(faces[0], vec3(direction.xy, min(direction.z, -1e-6)));
    ivec2 texel = ivec2(clamp(pixel, vec2(0), vec2(faces[0].size) - 0.5));
    float depth = texelFetch(shadowMap, ivec3(texel, face), 0).r;
    return depth > 0.0 ? toOwnFace * pixelToView(faces[0], vec2(texel) + 0.5, faces[0].near / depth) : vec3(0);
}
