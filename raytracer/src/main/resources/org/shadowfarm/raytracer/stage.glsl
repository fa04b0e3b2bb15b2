// Opens each stage that traces rays: it is a compute shader, or for the pipeline tracer a ray generation shader.
#if defined(TRACER_PIPELINE)
#extension GL_EXT_ray_tracing : require
#else
#if defined(TRACER_QUERY)
#extension GL_EXT_ray_query : require
#endif
layout(local_size_x = GROUP_SIZE) in;
#endif

#include "tracer.glsl"
#include "guarded_main.glsl"
