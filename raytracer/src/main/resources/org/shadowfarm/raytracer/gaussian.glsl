// Stage 5: one direction of the Gaussian, cut off at three sigmas and renormalised at the image's border.
#include "frame.glsl"

layout(local_size_x = GROUP_SIZE) in;
layout(push_constant, scalar) uniform Push { Floats from; Floats to; bool vertical; float sigma; };

void main() {
    uint index = INVOCATION_INDEX;
    ivec2 size = ivec2(camera.size);
    if (index >= ringCount * size.x * size.y) return;
    int place = int(vertical ? index / size.x % size.y : index % size.x);
    int reach = int(ceil(3.0 * sigma));
    float sum = from.at[index], weights = 1.0;
    for (int tap = max(-reach, -place); tap <= min(reach, (vertical ? size.y : size.x) - 1 - place); tap++) {
        float weight = tap == 0 ? 0.0 : exp(-0.5 * float(tap * tap) / (sigma * sigma));
        sum += weight * from.at[int(index) + tap * (vertical ? size.x : 1)];
        weights += weight;
    }
    to.at[index] = clamp(sum / weights, 0.0, 1.0);
}
