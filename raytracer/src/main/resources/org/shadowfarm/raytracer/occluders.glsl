// z_min and z_max: the first and the last surface between the emitter's centre and what a pixel's centre sees.
#include "stage.glsl"
#include "camera_ray.glsl"

layout(push_constant, scalar) uniform Push { uint first; uint end; Floats occluders; };

void work() {
    uint pixel = first + INVOCATION_INDEX;
    if (pixel >= end) return;
    ShadingPoint point = shadingPointAt(vec2(pixelAt(camera, pixel)) + 0.5);
    vec2 span = vec2(0);
    float distance;
    vec3 up = basisTowardEmitter(point.position, distance)[2];
    if (point.normal != vec3(0)) {
        Hit fromEmitter = trace(Ray(emitter, -up, distance), false);
        if (fromEmitter.placement != NONE) {
            Hit fromSurface = trace(Ray(point.position, up, distance), false);
            float last = fromSurface.placement == NONE ? 0.0 : distance - fromSurface.distance;
            span = vec2(fromEmitter.distance, max(last, fromEmitter.distance));
        }
    }
    occluders.at[pixel] = span.x;
    occluders.at[camera.size.x * camera.size.y + pixel] = span.y;
}
