// The network's last image to visibility: upsampled with its detail if DETAIL is set, cropped and clamped.
#include "images.glsl"

layout(local_size_x = GROUP_SIZE) in;

layout(push_constant, scalar) uniform Push {
    Image source;
    Floats visibility;
    ivec2 sourceExtent;
    ivec2 extent;
};

void main() {
    int index = int(INVOCATION_INDEX);
    if (index >= extent.x * extent.y) return;
    ivec2 pixel = ivec2(index % extent.x, index / extent.x);
#if DETAIL
    ivec2 corner = pixel & 1;
    vec2 details = load(source, corner.y, pixel >> 1, sourceExtent);
    float detail = corner.x == 1 ? details.y : corner.y == 1 ? details.x : 0.0;
    float value = loadUpsampled(source, 0, pixel, sourceExtent).x + detail;
#else
    float value = load(source, 0, pixel, sourceExtent).x;
#endif
    visibility.at[index] = clamp(value, 0.0, 1.0);
}
