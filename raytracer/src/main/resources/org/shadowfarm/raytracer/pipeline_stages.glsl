// The miss, closest-hit and any-hit shaders of tracer_pipeline.glsl.
#extension GL_EXT_ray_tracing : require
#include "hit.glsl"

layout(location = 0) rayPayloadInEXT Hit payload;
#ifndef MISS_STAGE
hitAttributeEXT vec2 barycentrics;
#endif

void main() {
#if defined(MISS_STAGE)
    payload = MISS;
#elif defined(CLOSEST_HIT_STAGE)
    payload = Hit(gl_InstanceCustomIndexEXT, gl_PrimitiveID, barycentrics, gl_HitTEXT);
#else
    if (!isSolid(bodies.at[placements.at[gl_InstanceCustomIndexEXT].body], gl_PrimitiveID, barycentrics)) {
        ignoreIntersectionEXT;
    }
#endif
}
