// Stage 4: proofs and ray counts to each pixel's visibility, for each size.
#include "sampling.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant, scalar) uniform Push { Floats visibility; uint firstPixel; uint pixels; };

// `inner` is the visibility of the next smaller size. It and the ring weigh as their solid angles do.
float visibilityOf(ShadingPoint point, Ring ring, float visibleShare, float inner) {
    if (isProven(point, ring.radius)) return ring.radius <= point.litRadius ? 1.0 : 0.0;
    if (ring.innerRadius == 0.0) return visibleShare;
    float distance = length(emitter - point.position);
    return visibleShare + capOf(ring.innerRadius, distance) / capOf(ring.radius, distance) * (inner - visibleShare);
}

void main() {
    uint pixel = INVOCATION_INDEX;
    if (pixel >= pixels) return;
    float sums[MAX_SIZES];
    [[unroll]] for (uint ring = 0; ring < MAX_SIZES; ring++) sums[ring] = 0.0;
    for (uint pass = 0; pass < passes; pass++) {
        uint index = pixel * passes + pass;
        ShadingPoint point = points.at[index];
        float value = 0.0;
        [[unroll]] for (uint ring = 0; ring < MAX_SIZES; ring++) {
            if (ring >= ringCount) continue;
            float share = float(visibleCounts.at[index * ringCount + ring]) / float(samplesIn(rings[ring], pass));
            value = visibilityOf(point, rings[ring], share, value);
            sums[ring] += value;
        }
    }
    [[unroll]] for (uint ring = 0; ring < MAX_SIZES; ring++) {
        if (ring >= ringCount) continue;
        visibility.at[ring * camera.size.x * camera.size.y + firstPixel + pixel] = sums[ring] / float(passes);
    }
}
