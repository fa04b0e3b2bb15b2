// From a place in the image to the point whose shadow is wanted.
#include "tracer.glsl"

float largestOf(vec3 v) {
    return max(max(abs(v.x), abs(v.y)), abs(v.z));
}

ShadingPoint shadingPointAt(vec2 pixel) {
    vec3 near = pixelToView(camera, pixel, camera.near);
    vec3 direction = -towardProjector(camera, near);
    Ray ray = Ray(camera.toWorld * vec4(near, 1), mat3(camera.toWorld) * direction, (camera.far - camera.near) / -direction.z);
    Hit hit = trace(ray, false);
    if (hit.placement == NONE) return ShadingPoint(vec3(0), vec3(0), 1e30, -1.0);

    // The position comes from the triangle, not from the ray, so its error does not grow with the camera's distance.
    Placement placement = placements.at[hit.placement];
    Body body = bodies.at[placement.body];
    mat3 corners = mat3(placement.toWorld) * cornersOf(body.positions, body.triangles.at[hit.triangle]);
    vec3 position = interpolate(corners, hit.barycentrics) + placement.toWorld[3];
    vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    normal = largestOf(normal) > 1e-36 ? normalize(normal / largestOf(normal)) : -ray.direction;
    normal = dot(normal, ray.direction) > 0.0 ? -normal : normal;

    // Far from the origin, or on a huge triangle, floats are too coarse for the usual offset.
    vec3 extent = max(max(abs(corners[0]), abs(corners[1])), max(abs(corners[2]), abs(emitter)));
    float rounding = 1e-6 * max(largestOf(extent), largestOf(position));
    return ShadingPoint(position + max(surfaceOffset, rounding) * normal, normal, -1.0, -1.0);
}
