// Stage 3: one invocation traces one wedge of one queued point, and counts the rays that get through.
#include "stage.glsl"

layout(push_constant, scalar) uniform Push { uint first; uint end; uint firstPixel; uint queued; Fan fan; };

uint aboveHorizon(Packet packet, uint rays) {
    if (packet.normal.z * packet.distance > packet.radius.w) return rays;
    uint above = 0;
    for (; rays != 0; rays &= rays - 1) {
        uint slot = findLSB(rays);
        if (dot(packet.normal, vec3(packetRay(packet, slot).xy, 1)) > 0.0) above |= 1u << slot;
    }
    return above;
}

void countRays(uint count) {
    if (atomicAdd(counters.raysLow, count) > ~count) atomicAdd(counters.raysHigh, 1);
}

void work() {
    uint item = first + INVOCATION_INDEX;
    // Invocations that run together take the same wedge of neighbouring points, and so meet the same geometry.
    uint wedge = item / NEIGHBOURS % fan.wedges;
    uint place = item / (NEIGHBOURS * fan.wedges) * NEIGHBOURS + item % NEIGHBOURS;
    if (item >= end || place >= queued) return;
    uint index = queue.at[place];
    Packet packet = packetOf(points.at[index], firstPixel + index / passes, index % passes, fan, wedge);
    uint rays = aboveHorizon(packet, packet.slots.x | packet.slots.y | packet.slots.z | packet.slots.w);
    if (rays == 0) return;
    countRays(bitCount(rays));
    uint visible = unblocked(packet, rays);
    // Sums of integers do not depend on the order of the invocations.
    [[unroll]] for (uint i = 0; i < 4; i++) {
        uint count = bitCount(visible & packet.slots[i]);
        if (count > 0) atomicAdd(visibleCounts.at[index * ringCount + fan.firstRing + i], count);
    }
}
