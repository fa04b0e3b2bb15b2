// What every stage knows about the frame. Written by TargetRenderer.java.
#include "/org/shadowfarm/gpuscene/projector.glsl"
#include "/org/shadowfarm/gpuscene/scene.glsl"

const uint NONE = ~0u;
const float PI = 3.14159265358979;

// A hierarchy in depth-first order. Written by PackedTree.java, which describes the nodes.
layout(buffer_reference, scalar, buffer_reference_align = 16) readonly buffer Nodes { uvec4 at[]; };
struct Tree {
    Nodes nodes;
    vec3 gridOrigin;
    float cellsPerUnit;
    uint nodeCount;
    uint padding;
};
layout(buffer_reference, scalar, buffer_reference_align = 8) readonly buffer Trees { Tree at[]; };

// Where one pass's camera ray through one pixel meets the scene. Point i is pass i % passes of pixel i / passes.
struct ShadingPoint {
    vec3 position;     // lifted off the surface
    vec3 normal;       // the triangle's, on the camera's side; zero where the ray met nothing
    float litRadius;   // emitters up to this radius are proven fully visible; negative if none is
    float darkRadius;  // likewise, fully hidden
};
layout(buffer_reference, scalar, buffer_reference_align = 16) buffer ShadingPoints { ShadingPoint at[]; };

// The directions that are sampled for one size: toward its sphere, less those toward a smaller one whose rays it reuses.
struct Ring {
    float innerRadius;  // 0 where it reuses none
    float radius;
    uint samples;       // in a pass
    uint extraSamples;  // more, in each of the first `longPasses` passes
};

layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Counters {
    uint queued;
    uint raysLow;
    uint raysHigh;
    uint cutShort;  // not 0 once a driver has cut a loop short
};

layout(binding = FRAME, scalar) uniform Frame {
    Bodies bodies;
    Placements placements;
    Trees bodyTrees;
    Tree placementTree;
    ShadingPoints points;  // of the current batch, as are the next two
    Uints queue;           // the points that need rays
    Uints visibleCounts;   // per point and ring
    Counters counters;
    Projector camera;
    vec3 emitter;
    float surfaceOffset;
    uvec2 seed;
    uint passes;
    uint longPasses;
    uint latticeStep;
    uint ringCount;
    Ring rings[MAX_SIZES];
};

bool isProven(ShadingPoint point, float radius) {
    return radius <= max(point.litRadius, point.darkRadius);
}

uint samplesIn(Ring ring, uint pass) {
    return ring.samples + (pass < longPasses ? ring.extraSamples : 0);
}

// An orthonormal basis whose third axis is z (Duff et al. 2017, "Building an Orthonormal Basis, Revisited").
mat3 basisAround(vec3 z) {
    float s = z.z >= 0.0 ? 1.0 : -1.0;
    float a = -1.0 / (s + z.z);
    float b = z.x * z.y * a;
    return mat3(vec3(1.0 + s * z.x * z.x * a, s * b, -s * z.x), vec3(b, s + z.y * z.y * a, -z.y), z);
}

// A basis at a point whose third axis aims at the emitter's centre, and the distance to that.
mat3 basisTowardEmitter(vec3 position, out float distance) {
    vec3 offset = emitter - position;
    distance = max(length(offset), 1e-12);
    return basisAround(distance > 1e-12 ? offset / distance : vec3(0, 0, 1));
}
