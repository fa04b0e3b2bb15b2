// One direction of the baselines' pixel filter, renormalised at the image's border.
#include "pixel_pass.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats from; Floats to; bool vertical; float sigma; };

// Each neighbour's weight in the estimate of the mean over a pixel's square.
const float NEIGHBOUR_SHARE = 0.1;

float gaussian(int tap) {
    return tap == 0 ? 1.0 : abs(tap) <= ceil(3.0 * sigma) ? exp(-0.5 * float(tap * tap) / (sigma * sigma)) : 0.0;
}

void main() {
    uint index, other;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    int reach = int(ceil(3.0 * sigma)) + 1;
    float sum = 0.0, weights = 0.0;
    for (int tap = -reach; tap <= reach; tap++) {
        if (!findIndex(pass, pixel + (vertical ? ivec2(0, tap) : ivec2(tap, 0)), other)) continue;
        float weight = mix(gaussian(tap), 0.5 * (gaussian(tap - 1) + gaussian(tap + 1)), 2.0 * NEIGHBOUR_SHARE);
        sum += weight * from.at[other];
        weights += weight;
    }
    to.at[index] = vertical && pass.surfaces.at[index].depth == 0.0 ? 1.0 : clamp(sum / weights, 0.0, 1.0);
}
