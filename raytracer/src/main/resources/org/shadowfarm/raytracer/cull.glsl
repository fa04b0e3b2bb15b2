// Stage 2: proves points fully lit or fully dark for some sizes, and queues those that still need rays.
// A proof holds for every direction toward the sphere, so it changes no result.
#include "walk.glsl"
#include "guarded_main.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant, scalar) uniform Push { uint first; uint end; bool prove; };

// A proof that takes more nodes than this is given up: the point is sampled, and the invocation stays short.
const uint PROOF_STEPS = 3000;

// Proofs keep this far, as a share, from the radius at which they would fail; that covers their rounding.
const float MARGIN = 0.999;

// The largest of the sizes' radii below a bound, or -1.
float largestRadiusBelow(float bound) {
    float largest = -1.0;
    for (uint ring = 0; ring < ringCount; ring++) {
        largest = rings[ring].radius < MARGIN * bound ? rings[ring].radius : largest;
    }
    return largest;
}

// sin^2 of the angle from the z axis to a direction; 1 from a right angle on.
float sine2To(vec3 direction) {
    return direction.z > 0.0 ? dot(direction.xy, direction.xy) / dot(direction, direction) : 1.0;
}

// sin^2 of the angle from the z axis to a plane through the origin.
float sine2ToPlane(vec3 normal) {
    return normal.z * normal.z / max(dot(normal, normal), 1e-37);
}

// Likewise to the edge from a to b, if its nearest point lies between its ends; else 1.
float sine2ToEdge(vec3 a, vec3 b) {
    vec3 normal = cross(a, b - a);
    return cross(normal, a).z >= 0.0 && cross(b, normal).z >= 0.0 ? sine2ToPlane(normal) : 1.0;
}

// For a triangle in a beam toward an emitter at `distance`: x is the radius below which the triangle hides none of the
// emitter, y the radius below which it hides all of it.
vec2 boundsOf(mat3 c, float distance) {
    Outline outline = outlineOf(c);
    float area = length(outline.normal);
    if (area == 0.0) return vec2(1e30, 0);
    float beyond = (outline.normal.z * distance - outline.volume) / area;  // the emitter's centre, past the triangle's plane
    vec3 weights = transpose(outline.edges)[2];
    bool onAxis = min(weights.x, min(weights.y, weights.z)) >= 0.0;

    float toCorners = min(sine2To(c[0]), min(sine2To(c[1]), sine2To(c[2])));
    float toEdges = min(sine2ToEdge(c[0], c[1]), min(sine2ToEdge(c[1], c[2]), sine2ToEdge(c[2], c[0])));
    float aside = onAxis ? 0.0 : distance * sqrt(min(toCorners, toEdges));
    float behind = min(c[0].z, min(c[1].z, c[2].z)) >= distance ? 1e30 : 0.0;
    float inset = min(sine2ToPlane(outline.edges[0]), min(sine2ToPlane(outline.edges[1]), sine2ToPlane(outline.edges[2])));
    return vec2(max(max(aside, behind), -beyond), onAxis ? min(beyond, distance * sqrt(inset)) : 0.0);
}

// Fits the beam around the largest cone that may still be clear; once none is, around the axis, to look for a cover.
void fit(inout Beam beam, float litRadius) {
    float sine = max(litRadius, 0.0) / beam.height;
    beam.maxSlope = vec2(sine * inversesqrt(1.0 - sine * sine));
    beam.minSlope = -beam.maxSlope;
}

void findProofs(inout ShadingPoint point) {
    Beam beam;
    beam.origin = point.position;
    beam.axes = basisTowardEmitter(point.position, beam.height);
    beam.ground = point.normal * beam.axes;
    beam.wide = true;
    float aboveHorizon = beam.ground.z * beam.height;
    float lit = largestRadiusBelow(aboveHorizon);
    float cover = -aboveHorizon;
    float largest = rings[ringCount - 1].radius / MARGIN;
    fit(beam, lit);

    Walk walk = beginWalk();
    while (cover <= largest && walk.steps < PROOF_STEPS && enterNextPlacement(walk, beam)) {
        uint triangle;
        mat3 corners;
        while (cover <= largest && walk.steps < PROOF_STEPS && nextTriangle(walk, beam, triangle, corners)) {
            vec2 bounds = boundsOf(corners, beam.height);
            cover = walk.hasHoles ? cover : max(cover, bounds.y);
            if (MARGIN * bounds.x <= lit) {
                lit = largestRadiusBelow(bounds.x);
                fit(beam, lit);
                aim(walk, beam);
            }
        }
    }
    point.darkRadius = largestRadiusBelow(cover);
    point.litRadius = walk.steps < PROOF_STEPS && point.darkRadius < 0.0 ? lit : -1.0;
}

void work() {
    uint index = first + INVOCATION_INDEX;
    if (index >= end) return;
    ShadingPoint point = points.at[index];
    if (prove && point.normal != vec3(0)) {
        findProofs(point);
        points.at[index] = point;
    }
    // The queue's order varies from run to run. No result depends on it.
    if (!isProven(point, rings[ringCount - 1].radius)) queue.at[atomicAdd(counters.queued, 1)] = index;
}
