// Percentage-closer soft shadows (Fernando 2005): a search for occluders sets the width of the filter.
#include "disc_filter.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats visibility; Floats penumbrae; float radius; };

// The search's radius at the receiver, over the emitter's.
const float SEARCH_WIDTH = 1.5;
// As CONE_BIAS, for the search.
const float SEARCH_CONE_BIAS = 1.0;
// The filter's radius, over that of the occluders' mean penumbra.
const float PCSS_WIDTH = 1.0;

// The mean penumbra of the occluders nearby; negative if there are none. The taps crowd toward the middle, where the
// occluders with narrow penumbrae must be.
float searchOccluders(Receiver receiver, mat2x3 axes) {
    float reach = filterRadius(receiver, SEARCH_WIDTH * receiver.discAngle);
    float sum = 0.0, count = 0.0;
    for (int tap = 0; tap < TAPS; tap++, axes *= GOLDEN_TURN) {
        float penumbra = penumbraAt(receiver, reach * float(tap) / float(TAPS - 1) * axes[0], SEARCH_CONE_BIAS);
        if (penumbra >= 0.0) {
            sum += penumbra;
            count++;
        }
    }
    return count > 0.0 ? sum / count : -1.0;
}

void main() {
    uint index;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Surface surface = pass.surfaces.at[index];
    Receiver receiver;
    float lit, penumbraInPixels = 0.0;
    if (findReceiver(surface, radius, receiver, lit)) {
        mat2x3 axes = spiralAxes(receiver, pixel);
        float penumbra = radius > 0.0 ? searchOccluders(receiver, axes) : 0.0;
        if (penumbra >= 0.0) {
            lit *= litShare(receiver, axes, PCSS_WIDTH * penumbra);
            penumbraInPixels = penumbra * receiver.distance / surface.pixelWidth;
        }
    }
    visibility.at[index] = lit;
    penumbrae.at[index] = penumbraInPixels;
}
