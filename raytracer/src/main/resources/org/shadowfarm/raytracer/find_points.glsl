// Stage 1: a camera ray for each pixel and pass.
#include "stage.glsl"
#include "camera_ray.glsl"

layout(push_constant, scalar) uniform Push { uint first; uint end; uint firstPixel; };

void work() {
    uint index = first + INVOCATION_INDEX;
    if (index >= end) return;
    uint pixel = firstPixel + index / passes;
    points.at[index] = shadingPointAt(vec2(pixelAt(camera, pixel)) + subPixelPosition(pixel, index % passes));
}
