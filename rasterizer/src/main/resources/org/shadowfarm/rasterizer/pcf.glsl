// Percentage-closer filtering (Reeves, Salesin and Cook 1987). The width follows the emitter's size, but not the occluder.
#include "disc_filter.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats visibility; float radius; };

// The filter's radius at the receiver, over the emitter's.
const float PCF_WIDTH = 0.3;
const float PP = 0.5;
const float PR = 1.0;

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Receiver receiver;
    float lit;
    if (findReceiver(pass.surfaces.at[index], radius, receiver, lit)) {
        lit *= litShare(receiver, spiralAxes(receiver, pixel), PCF_WIDTH * receiver.texelAngle * pow(receiver.discAngle / receiver.texelAngle, PP) * pow(radius * 8.0, PR - 1.0));
    }
    visibility.at[index] = lit;
}
