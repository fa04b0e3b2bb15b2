// The project's own hierarchy, for devices without ray tracing.
#include "walk.glsl"

Hit trace(Ray ray, bool anyHit) {
    Beam beam = Beam(ray.origin, basisAround(ray.direction), vec2(0), vec2(0), ray.reach, false, vec3(0));
    Walk walk = beginWalk();
    Hit hit = MISS;
    while (enterNextPlacement(walk, beam)) {
        uint triangle;
        mat3 corners;
        while (nextTriangle(walk, beam, triangle, corners)) {
            Outline outline = outlineOf(corners);
            vec3 weights;
            if (!meets(outline, vec3(0, 0, beam.height), weights)) continue;
            if (walk.hasHoles && !isSolid(bodies.at[walk.body], triangle, barycentricsOf(weights))) continue;
            beam.height = outline.volume / outline.normal.z;
            hit = Hit(walk.placement, triangle, barycentricsOf(weights), beam.height);
            if (anyHit) return hit;
        }
    }
    return hit;
}

#define PACKET_TRACING

// A wedge holds more triangles the finer a mesh is, while a ray's path hardly grows. Past this many nodes, rays win.
const uint PACKET_STEPS = 1500;

// The slots whose rays pass through a triangle's holes.
uint throughHoles(Packet packet, uint rays, Body body, uint triangle, Outline outline) {
    mat3 coordinates = cornersOf(body.maskCoordinates, body.triangles.at[triangle]);
    uint through = 0;
    for (; rays != 0; rays &= rays - 1) {
        uint slot = findLSB(rays);
        vec3 weights = vec3(packetRay(packet, slot).xy, 1) * outline.edges;
        if (!isSolid(body, interpolate(coordinates, barycentricsOf(weights)))) through |= 1u << slot;
    }
    return through;
}

// Walks once for the whole packet, and takes the rays that are blocked out of the mask. False if it gave up on the rest.
bool traceTogether(Packet packet, inout uint rays) {
    vec3 slots[PACKET_SLOTS];
    Beam beam = Beam(packet.origin, packet.axes, vec2(1e30), vec2(-1e30), 0.0, true, packet.normal);
    [[unroll]] for (uint slot = 0; slot < PACKET_SLOTS; slot++) {
        slots[slot] = packetRay(packet, slot);
        bool used = (rays & 1u << slot) != 0;
        beam.minSlope = used ? min(beam.minSlope, slots[slot].xy) : beam.minSlope;
        beam.maxSlope = used ? max(beam.maxSlope, slots[slot].xy) : beam.maxSlope;
        beam.height = used ? max(beam.height, slots[slot].z) : beam.height;
    }

    Walk walk = beginWalk();
    while (rays != 0 && walk.steps < PACKET_STEPS && enterNextPlacement(walk, beam)) {
        while (rays != 0 && walk.steps < PACKET_STEPS && walk.nextNode < walk.tree.nodeCount) {
            ShortList list = nextTriangles(walk, beam);
            for (uint triangle = pop(list); triangle != NONE && rays != 0; triangle = pop(list)) {
                Outline outline = outlineOf(cornersInBeam(walk, triangle));
                uint blocked = 0;
                [[unroll]] for (uint slot = 0; slot < PACKET_SLOTS; slot++) {
                    vec3 weights;
                    blocked |= meets(outline, slots[slot], weights) ? 1u << slot : 0u;
                }
                if (walk.hasHoles) blocked &= ~throughHoles(packet, blocked & rays, bodies.at[walk.body], triangle, outline);
                rays &= ~blocked;
            }
        }
    }
    return rays == 0 || walk.steps < PACKET_STEPS;
}
