// Percentage-closer filtering (Reeves, Salesin and Cook 1987). The width follows the emitter's size, but not the occluder.
#include "disc_filter.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats visibility; float radius; };

// The filter's radius in texels, for each root of the emitter's.
const float PCF_WIDTH = 0.23;

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Receiver receiver;
    float lit;
    if (findReceiver(pass.surfaces.at[index], radius, receiver, lit)) {
        float penumbra = PCF_WIDTH * sqrt(receiver.discAngle * receiver.texelAngle);
        lit *= litShare(receiver, spiralAxes(receiver, pixel), penumbra);
    }
    visibility.at[index] = lit;
}
