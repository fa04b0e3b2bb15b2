// The interface of the three tracers, for the stages that trace rays. Each defines
//
//     Hit trace(Ray ray, bool anyHit)    the nearest hit; with anyHit, only `placement` is set, by any hit
//
// and may define PACKET_TRACING and traceTogether, for speed.
#include "hit.glsl"
#include "sampling.glsl"

#if defined(TRACER_QUERY)
#include "tracer_query.glsl"
#elif defined(TRACER_PIPELINE)
#include "tracer_pipeline.glsl"
#else
#include "tracer_compute.glsl"
#endif

// Of a packet's rays, given as a mask of slots, those that reach the emitter.
uint unblocked(Packet packet, uint rays) {
#ifdef PACKET_TRACING
    if (traceTogether(packet, rays)) return rays;
#endif
    uint visible = 0;
    for (; rays != 0; rays &= rays - 1) {
        uint slot = findLSB(rays);
        vec3 ray = packetRay(packet, slot);
        vec3 along = packet.axes * vec3(ray.xy, 1);
        // From the emitter to the surface, as a shadow map looks.
        Ray shadowRay = Ray(packet.origin + ray.z * along, -normalize(along), ray.z * length(along));
        if (trace(shadowRay, true).placement == NONE) visible |= 1u << slot;
    }
    return visible;
}
