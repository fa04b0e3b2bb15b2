// Smooths the noise of PCSS's taps: a Gaussian that narrows with the penumbra, and stops at edges in depth and normal.
#include "/org/shadowfarm/gpuscene/pixel_pass.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats unfiltered; Floats penumbrae; Floats visibility; };

const int REACH = 3;
// The Gaussian's sigma, over the penumbra's radius.
const float POST_WIDTH = 0.06;
const float POST_PLANE_TOLERANCE = 0.5;
const float POST_NORMAL_POWER = 32.0;

void main() {
    uint index, other;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    float sigma = POST_WIDTH * penumbrae.at[index];
    int reach = min(int(3.0 * sigma), REACH);
    Surface centre = pass.surfaces.at[index];
    float sum = unfiltered.at[index], weights = 1.0;
    for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
            if (!findIndex(pass, pixel + ivec2(x, y), other) || other == index) continue;
            float weight = exp(-0.5 * float(x * x + y * y) / (sigma * sigma))
                * sameSurface(centre, pass.surfaces, other, POST_PLANE_TOLERANCE, POST_NORMAL_POWER);
            sum += weight * unfiltered.at[other];
            weights += weight;
        }
    }
    visibility.at[index] = sum / weights;
}
