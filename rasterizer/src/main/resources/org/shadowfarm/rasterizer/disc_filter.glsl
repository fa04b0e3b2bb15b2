// Percentage-closer filtering over a disc of directions, for PCF and PCSS. Angles are in radians, at the emitter.
#include "/org/shadowfarm/gpuscene/dither.glsl"
#include "receiver.glsl"

const int TAPS = 9 * 9;

// The radius of the narrowest filter, in texels.
const float LEAST_RADIUS = 0.5;
// How far an occluder must rise above the receiver's plane, in texels.
const float PLANE_BIAS = 0.15;
// How much nearer to the emitter it must be: in texels, and as a share of what it takes to shadow the receiver from
// that far aside.
const float DEPTH_BIAS = 1.6;
const float CONE_BIAS = 0.4;

// Vogel's spiral: each tap is a golden angle further round than the one before.
const mat2 GOLDEN_TURN = mat2(-0.7373688781, 0.6754902943, -0.6754902943, -0.7373688781);

// Two unit vectors across the direction to the receiver, turned differently for each pixel.
mat2x3 spiralAxes(Receiver receiver, ivec2 pixel) {
    vec3 along = receiver.position / receiver.distance;
    vec3 across = normalize(vec3(-along.z, 0, along.x));
    float angle = 2.0 * PI * dither(pixel, uvec2(0)).x;
    return mat2x3(across, cross(along, across)) * mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
}

// If a tap holds an occluder, the radius of the penumbra that it casts at the receiver's distance; else a negative number.
// Measuring its height over the receiver's plane is receiver-plane depth bias (Isidoro 2006), with no linearisation.
float penumbraAt(Receiver receiver, vec3 offset, float coneBias) {
    vec3 occluder = occluderToward(receiver, receiver.position / receiver.distance + offset);
    float height = dot(occluder - receiver.position, receiver.normal);
    if (occluder == vec3(0) || height <= PLANE_BIAS * receiver.texelAngle * receiver.distance) return -1.0;
    float lead = receiver.distance * inversesqrt(dot(occluder, occluder)) - 1.0;
    float penumbra = receiver.discAngle * lead;
    bool reaches = penumbra >= coneBias * (length(offset) - 2.0 * receiver.texelAngle);
    return lead > DEPTH_BIAS * receiver.texelAngle && reaches ? penumbra : -1.0;
}

float filterRadius(Receiver receiver, float penumbra) {
    return length(vec2(penumbra, LEAST_RADIUS * receiver.texelAngle));
}

// The share of the taps that hold no occluder, in a penumbra of this radius.
float litShare(Receiver receiver, mat2x3 axes, float penumbra) {
    float radius = filterRadius(receiver, penumbra);
    int lit = 0;
    for (int tap = 0; tap < TAPS; tap++, axes *= GOLDEN_TURN) {
        vec3 offset = radius * sqrt((float(tap) + 0.5) / float(TAPS)) * axes[0];
        if (penumbraAt(receiver, offset, CONE_BIAS) < 0.0) lit++;
    }
    return float(lit) / float(TAPS);
}
