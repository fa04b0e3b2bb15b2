// One level of SVGF's a-trous wavelet: 5x5 taps, `spacing` pixels apart, that stop at edges of the geometry and at
// differences in visibility which the variance cannot explain.
#include "/org/shadowfarm/gpuscene/pixel_pass.glsl"

layout(push_constant, scalar) uniform Push {
    PixelPass pass;
    Floats visibility;
    Floats variance;
    Floats filteredVisibility;
    Floats filteredVariance;
    int spacing;
};

// The edge-stopping parameters: in standard deviations, in pixel widths, and as a power of the normals' cosine.
const float VALUE_TOLERANCE = 2.0;
const float PLANE_TOLERANCE = 1.0;
const float NORMAL_POWER = 16.0;

// The cubic B-spline, 1 4 6 4 1, over its middle weight.
float spline(int tap) {
    return tap == 0 ? 1.0 : abs(tap) == 1 ? 4.0 / 6.0 : 1.0 / 6.0;
}

// From the variance under a 3x3 Gaussian.
float deviationAt(ivec2 pixel) {
    vec2 sum = vec2(0);
    [[unroll]] for (int tap = 0; tap < 9; tap++) {
        ivec2 offset = ivec2(tap % 3, tap / 3) - 1;
        uint other;
        if (findIndex(pass, pixel + offset, other)) sum += exp2(-float(abs(offset.x) + abs(offset.y))) * vec2(variance.at[other], 1);
    }
    return sqrt(sum.x / sum.y);
}

void main() {
    uint index, other;
    ivec2 pixel;
    if (!findPixel(pass, index, pixel)) return;
    Surface centre = pass.surfaces.at[index];
    float value = visibility.at[index];
    float tolerance = VALUE_TOLERANCE * deviationAt(pixel);
    vec2 sum = vec2(value, variance.at[index]);
    float weights = 1.0;
    // Without variance only equal values would get any weight.
    int reach = centre.depth > 0.0 && tolerance > 1e-3 ? 2 : 0;
    for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
            if (!findIndex(pass, pixel + spacing * ivec2(x, y), other) || other == index) continue;
            float tap = visibility.at[other];
            float weight = spline(x) * spline(y) * exp(-abs(tap - value) / tolerance)
                * sameSurface(centre, pass.surfaces, other, PLANE_TOLERANCE, NORMAL_POWER);
            sum += weight * vec2(tap, weight * variance.at[other]);
            weights += weight;
        }
    }
    filteredVisibility.at[index] = sum.x / weights;
    filteredVariance.at[index] = sum.y / (weights * weights);
}
