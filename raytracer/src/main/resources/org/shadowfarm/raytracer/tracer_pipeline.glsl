// VK_KHR_ray_tracing_pipeline: the stage is the ray generation shader, and pipeline_stages.glsl has the others.
layout(binding = STRUCTURE) uniform accelerationStructureEXT structure;
layout(location = 0) rayPayloadEXT Hit payload;

Hit trace(Ray ray, bool anyHit) {
    uint flags = anyHit ? gl_RayFlagsTerminateOnFirstHitEXT | gl_RayFlagsSkipClosestHitShaderEXT : gl_RayFlagsNoneEXT;
    payload.placement = 0;  // only the miss shader says NONE
    traceRayEXT(structure, flags, 0xff, 0, 0, 0, ray.origin, 0.0, ray.direction, ray.reach, 0);
    return payload;
}
