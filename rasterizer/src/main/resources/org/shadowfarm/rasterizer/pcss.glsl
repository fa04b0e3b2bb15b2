// Percentage-closer soft shadows (Fernando 2005): a search for occluders sets the width of the filter.
#include "disc_filter.glsl"

layout(push_constant, scalar) uniform Push { PixelPass pass; Floats visibility; Floats penumbrae; float radius; };

// The search's radius at the receiver, over the emitter's.
const float SEARCH_WIDTH = 2.5;

// The mean penumbra of the occluders that can shadow the receiver; negative if there are none. Each weighs as the share
// of the emitter that its texel hides. The taps crowd toward the middle, where those with narrow penumbrae must be.
float searchOccluders(Receiver receiver, mat2x3 axes) {
    float reach = filterRadius(receiver, SEARCH_WIDTH * receiver.discAngle);
    float sum = 0.0, weights = 0.0;
    for (int tap = 0; tap < TAPS; tap++, axes *= GOLDEN_TURN) {
        float along = float(tap) / float(TAPS - 1);
        float penumbra = penumbraAt(receiver, reach * along * along * axes[0], 1.0);
        if (penumbra >= 0.0) {
            float texels = 1.0 + penumbra / receiver.texelAngle;
            sum += penumbra / (texels * texels);
            weights += 1.0 / (texels * texels);
        }
    }
    return weights > 0.0 ? sum / weights : -1.0;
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
            lit *= litShare(receiver, axes, penumbra);
            penumbraInPixels = penumbra * receiver.distance / surface.pixelWidth;
        }
    }
    visibility.at[index] = lit;
    penumbrae.at[index] = penumbraInPixels;
}
