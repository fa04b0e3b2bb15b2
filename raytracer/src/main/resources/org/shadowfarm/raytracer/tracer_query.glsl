// VK_KHR_ray_query.
layout(binding = STRUCTURE) uniform accelerationStructureEXT structure;

Hit trace(Ray ray, bool anyHit) {
    rayQueryEXT query;
    uint flags = anyHit ? gl_RayFlagsTerminateOnFirstHitEXT : gl_RayFlagsNoneEXT;
    rayQueryInitializeEXT(query, structure, flags, 0xff, ray.origin, 0.0, ray.direction, ray.reach);
    while (rayQueryProceedEXT(query)) {
        Body body = bodies.at[placements.at[rayQueryGetIntersectionInstanceCustomIndexEXT(query, false)].body];
        uint triangle = rayQueryGetIntersectionPrimitiveIndexEXT(query, false);
        if (isSolid(body, triangle, rayQueryGetIntersectionBarycentricsEXT(query, false))) {
            rayQueryConfirmIntersectionEXT(query);
        }
    }
    if (rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionNoneEXT) return MISS;
    return Hit(
        rayQueryGetIntersectionInstanceCustomIndexEXT(query, true),
        rayQueryGetIntersectionPrimitiveIndexEXT(query, true),
        rayQueryGetIntersectionBarycentricsEXT(query, true),
        rayQueryGetIntersectionTEXT(query, true));
}
