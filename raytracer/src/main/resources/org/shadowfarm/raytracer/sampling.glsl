// Which directions are sampled. A sample is a function of seed, pixel, pass and index, so any one can be replayed.
#include "frame.glsl"

// pcg4d (Jarzynski and Olano 2020, "Hash Functions for GPU Rendering").
uvec4 hash(uvec4 v) {
    v = v * 1664525u + 1013904223u;
    [[unroll]] for (int i = 0; i < 2; i++) {
        v.x += v.y * v.w;
        v.y += v.z * v.x;
        v.z += v.x * v.y;
        v.w += v.y * v.z;
        v ^= v >> 16;
    }
    return v;
}

float unitFloat(uint bits) {
    return float(bits >> 8) / 16777216.0;
}

// The passes of a pixel form a rank-1 lattice across its square, shifted at random so that each point is uniform.
vec2 subPixelPosition(uint pixel, uint pass) {
    uvec4 shift = hash(uvec4(pixel, NONE, seed));
    vec2 lattice = vec2(pass, pass * latticeStep % passes) / float(passes);
    return fract(lattice + vec2(unitFloat(shift.x), unitFloat(shift.y)));
}

// 1 - cos of the half angle that a sphere subtends: its solid angle over 2 pi. From inside it counts as a half space.
float capOf(float radius, float distance) {
    float sine2 = min(radius * radius / (distance * distance), 1.0);
    return sine2 / (1.0 + sqrt(1.0 - sine2));
}

// Up to four nested rings around the direction to the emitter, cut like a cake into wedges. Written by SamplingPlan.java.
struct Fan {
    uint firstRing;
    uint ringCount;
    uint wedges;
    uvec4 firstSlot;  // of each ring's rays in a packet
};

const uint PACKET_SLOTS = 32;

// The rays of one wedge, from one shading point. Each vector has a component for each ring.
struct Packet {
    vec3 origin;
    mat3 axes;       // z aims at the emitter's centre, x along the middle of the wedge
    vec3 normal;     // in those axes
    float distance;  // to the emitter's centre
    uvec4 firstSlot;
    uvec4 slots;     // masks of the slots in use
    vec4 firstAngle;
    vec4 angleStep;
    uvec4 firstPhase;
    vec4 innerCap;
    vec4 capSpan;
    vec4 radius;
};

// 2^32 over the golden ratio. A ring is a Fibonacci lattice: even steps around, golden-ratio steps in solid angle. It is
// shifted at random in both, around by less than a step: a wedge then points the same way from all points.
const uint GOLDEN_STEP = 2654435769u;

Packet packetOf(ShadingPoint point, uint pixel, uint pass, Fan fan, uint wedge) {
    Packet packet;
    uvec4 shift = hash(uvec4(pixel, pass * MAX_SIZES + fan.firstRing, seed));
    float middle = (float(wedge) + 0.5) / float(fan.wedges);  // in turns
    float turn = 2.0 * PI * (middle - 0.5);
    packet.origin = point.position;
    packet.axes = basisTowardEmitter(point.position, packet.distance)
        * mat3(cos(turn), sin(turn), 0, -sin(turn), cos(turn), 0, 0, 0, 1);
    packet.normal = point.normal * packet.axes;
    packet.firstSlot = fan.firstSlot;
    uvec4 phases = hash(shift);
    [[unroll]] for (uint i = 0; i < 4; i++) {
        Ring ring = rings[fan.firstRing + min(i, fan.ringCount - 1)];
        uint samples = samplesIn(ring, pass);
        uint first = wedge * samples / fan.wedges;
        uint count = (wedge + 1) * samples / fan.wedges - first;
        bool needed = i < fan.ringCount && count > 0 && !isProven(point, ring.radius);
        packet.slots[i] = needed ? ~0u >> PACKET_SLOTS - count << fan.firstSlot[i] : 0;
        packet.angleStep[i] = 2.0 * PI / float(samples);
        packet.firstAngle[i] = (float(first) + unitFloat(shift[i])) * packet.angleStep[i] - 2.0 * PI * middle;
        packet.firstPhase[i] = phases[i] + first * GOLDEN_STEP;
        packet.innerCap[i] = capOf(ring.innerRadius, packet.distance);
        packet.capSpan[i] = capOf(ring.radius, packet.distance) - packet.innerCap[i];
        packet.radius[i] = ring.radius;
    }
    return packet;
}

#define OF_RING(v) (from.w ? v.w : from.z ? v.z : from.y ? v.y : v.x)

// A slot's ray in the packet's axes: it runs along (x, y, 1), and meets the emitter's surface at the height z.
vec3 packetRay(Packet packet, uint slot) {
    bvec4 from = greaterThanEqual(uvec4(slot), packet.firstSlot);
    uint index = slot - OF_RING(packet.firstSlot);
    float angle = OF_RING(packet.firstAngle) + float(index) * OF_RING(packet.angleStep);
    float phase = unitFloat(OF_RING(packet.firstPhase) + index * GOLDEN_STEP);
    float cap = OF_RING(packet.innerCap) + phase * OF_RING(packet.capSpan);
    float cosine = max(1.0 - cap, 1e-4);
    float sine2 = cap * (2.0 - cap);
    float radius = OF_RING(packet.radius);
    float halfChord = sqrt(max(radius * radius - packet.distance * packet.distance * sine2, 0.0));
    float reach = max(packet.distance * cosine - halfChord, 0.0);
    return vec3(sqrt(sine2) / cosine * vec2(cos(angle), sin(angle)), reach * cosine);
}
